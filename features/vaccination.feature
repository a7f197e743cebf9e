Feature: Vaccination
  Rings around detected units are vaccinated, as the crews' capacity allows.

  Background:
    Given the outbreak goes on elsewhere
    And the vaccination capacity is 9

  @VAC-1
  Scenario Outline: Rings begin with the detection that reaches the trigger
    # A, B and C are detected on days 1, 2 and 3. Each has one neighbour.
    Given the units A (Clinical), B (Clinical), C (Clinical), NearA, NearB and NearC
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And signs in C are reported from day 3 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | NearA     | 9      |
      | B      | NearB     | 9      |
      | C      | NearC     | 9      |
    And these vaccines
      | type                | delay |
      | NearA, NearB, NearC | 0     |
    And vaccination begins with <trigger> detected units
    When 5 days pass
    Then NearA goes through <near A>
    And NearB goes through <near B>
    And NearC goes through <near C>

    Examples:
      | trigger | near A    | near B    | near C    |
      | 0       | S S V V V | S S S V V | S S S S V |
      | 1       | S S V V V | S S S V V | S S S S V |
      | 2       | S S S S S | S S S V V | S S S S V |
      | 3       | S S S S S | S S S S S | S S S S V |
      | 4       | S S S S S | S S S S S | S S S S S |

  @VAC-1
  Scenario: Every detection of the day on which the trigger is reached has its ring
    Given the units A (Clinical), B (Clinical), C (Clinical), NearA, NearB and NearC
    And signs in A, B and C are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | NearA     | 9      |
      | B      | NearB     | 9      |
      | C      | NearC     | 9      |
    And these vaccines
      | type                | delay |
      | NearA, NearB, NearC | 0     |
    And vaccination begins with 2 detected units
    When 3 days pass, in each of 3 iterations
    Then NearA, NearB and NearC turn Vaccine Immune on day 3

  @VAC-1 @DET-6
  Scenario: A unit that is detected twice counts once towards the trigger
    Given the units A (Clinical) and B
    And A dies after 1 day of signs
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And vaccination begins with 2 detected units
    When 5 days pass
    Then B is Susceptible throughout

  @VAC-1 @DET-6 @DES-10 @rfc
  Scenario: A detected unit that a crew finds dead counts once towards the trigger
    Given the units A (Clinical), B and C (Clinical)
    And A dies after 1 day of signs
    And signs in A are reported at once
    And signs in C are reported from day 4 of signs
    And A is marked for destruction when detected
    And the destruction capacity is 1
    And these vaccination rings
      | around | taking in | radius |
      | C      | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And vaccination begins with 3 detected units
    When 7 days pass
    Then A is detected on days 1 and 2
    And B is Susceptible throughout

  @VAC-2
  Scenario Outline: Each type that triggers a ring has its own radius
    Given these units
      | unit  | type   | x    | state    |
      | A     | Cattle | 0    | Clinical |
      | B     | Swine  | 50   | Clinical |
      | NearA | Sheep  | 1.9  |          |
      | FarA  | Sheep  | -2.1 |          |
      | NearB | Sheep  | 51.9 |          |
      | FarB  | Sheep  | 47.9 |          |
    And signs in Cattle and Swine are reported at once
    And these vaccination rings
      | around | taking in | radius   |
      | Cattle | Sheep     | <cattle> |
      | Swine  | Sheep     | <swine>  |
    And these vaccines
      | type  | delay |
      | Sheep | 0     |
    When 3 days pass
    Then NearA, NearB and <taken> turn Vaccine Immune on day 3
    And <left> is Susceptible throughout

    Examples:
      | cattle | swine | taken | left |
      | 2      | 4     | FarB  | FarA |
      | 4      | 2     | FarA  | FarB |

  @VAC-2 @without-vaccination_ring_has_one_radius
  Scenario Outline: A ring has its own radius for each type that it takes in
    Given these units
      | unit | x  | state    |
      | A    | 0  | Clinical |
      | B    | 3  |          |
      | C    | -3 |          |
      | D    | 1  |          |
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | <taken>   | 4      |
      | A      | <left>    | 2      |
    And these vaccines
      | type    | delay |
      | B, C, D | 0     |
    When 3 days pass
    Then <taken> turns Vaccine Immune on day 3
    And <left> and D are Susceptible throughout

    Examples:
      | taken | left |
      | B     | C    |
      | C     | B    |

  @VAC-2 @without-unseen_dead_are_marked
  Scenario: A ring takes in every living unit, and no Dead or Destroyed one
    Given the units A (Clinical), B (Latent), C (Natural Immune), D (Clinical) and E (Destroyed)
    And signs in A are reported from day 2 of signs
    And D dies after 1 day of signs
    And these vaccination rings
      | around | taking in  | radius |
      | A      | B, C, D, E | 9      |
    And these vaccines
      | type       | delay |
      | B, C, D, E | 0     |
    When 4 days pass
    Then B and C are vaccinated on day 3
    And D and E are never vaccinated
    And D is never detected

  @VAC-2 @VAC-10 @R-23 @with-unseen_dead_are_marked
  Scenario: A ring takes in every unit that is not Destroyed or known to be dead
    Given the units A (Clinical), B (Latent), C (Clinical), D (Clinical) and E (Destroyed)
    And signs in A are reported from day 2 of signs
    And C and D die after 1 day of signs
    And death in C is reported at once
    And these vaccination rings
      | around | taking in  | radius |
      | A      | B, C, D, E | 9      |
    When 4 days pass
    Then B is vaccinated on day 3
    And C and E are never listed for vaccination
    And D is detected on day 3

  @VAC-2
  Scenario: A unit that waits for destruction is vaccinated meanwhile
    Given the units A (Clinical) and B
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And the destruction capacity is 1
    And the destruction program has a delay of 2 days
    When 5 days pass
    Then B goes through S S V V D

  @VAC-2 @R-21
  Scenario: A unit in two rings of one day joins the list once
    Given the units A (Clinical), B (Clinical) and C
    And signs in A and B are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A, B   | C         | 9      |
    And these vaccines
      | type | delay |
      | C    | 0     |
    And the vaccination capacity is 1
    When 4 days pass
    Then C is vaccinated on day 2
    And C is listed for vaccination on day 1

  @VAC-2
  Scenario: The detection of a dead unit triggers its vaccination ring
    Given the units A (Clinical) and B
    And A dies after 1 day of signs
    And signs in A are never seen
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And the vaccination capacity is 9
    When 4 days pass
    Then B is vaccinated on day 3

  @VAC-3
  Scenario Outline: A unit's own type says whether it is vaccinated once detected
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And signs in A are reported from day 2 of signs
    And signs in B and C are reported from day <detection> of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And this vaccination policy
      | type    | detected units |
      | <taken> | vaccinate      |
      | <left>  | skip           |
    When 4 days pass
    Then <taken> is vaccinated on day 3
    And <left> is never vaccinated

    Examples:
      | detection | taken | left |
      | 1         | B     | C    |
      | 1         | C     | B    |
      | 2         | B     | C    |
      | 2         | C     | B    |

  @VAC-3
  Scenario Outline: The centre of a ring is taken in only if detected units are
    Given the unit A (Clinical)
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | A         | 9      |
    And these vaccines
      | type | delay |
      | A    | 0     |
    And this vaccination policy
      | type | detected units |
      | A    | <policy>       |
    When 3 days pass
    Then A is <outcome>

    Examples:
      | policy      | outcome             |
      | vaccinate   | vaccinated on day 2 |
      | skip        | never vaccinated    |
      | skip-centre | never vaccinated    |

  @VAC-3
  Scenario: A centre that is left out of its own ring is taken in by another's
    Given these units
      | unit | type  | state    |
      | A    | Swine | Clinical |
      | B    | Swine | Clinical |
    And signs in Swine are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | Swine  | Swine     | 9      |
    And these vaccines
      | type  | delay |
      | Swine | 0     |
    And this vaccination policy
      | type  | detected units |
      | Swine | skip-centre    |
    When 3 days pass
    Then the output vacnUSwine goes 0, 2, 0

  @VAC-3
  Scenario Outline: A waiting unit leaves the list when detected, if its type skips such units
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And signs in A are reported at once
    And signs in B and C are reported from day 2 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And this vaccination policy
      | type    | detected units |
      | <taken> | vaccinate      |
      | <left>  | skip           |
    And the vaccination capacity is 0 at 1, 9 at 2
    When 5 days pass
    Then <taken> is vaccinated on day 4
    And <left> is never vaccinated
    And <left> is struck off a list (detected) on day 2

    Examples:
      | taken | left |
      | B     | C    |
      | C     | B    |

  @VAC-3 @VAC-7
  Scenario: A unit that is detected on the day of the ring is not counted as waiting
    Given the units A (Clinical), B (Clinical) and C
    And signs in A and B are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And the vaccination capacity is 0 at 1, 9 at 2
    When 4 days pass, in each of 4 iterations
    Then the output vacwUAll goes 1, 1, 1, 0

  @VAC-4 @VAC-5 @R-19
  Scenario Outline: Crews vaccinate as many units as their own capacity allows
    Given these units
      | unit | type   | size | state    |
      | A    | Swine  | 100  | Clinical |
      | B    | Cattle | 1    |          |
      | C    | Cattle | 5000 |          |
      | D    | Cattle | 100  |          |
      | E    | Sheep  | 100  |          |
      | F    | Sheep  | 100  |          |
      | G    | Sheep  | 100  |          |
    And signs in Swine are reported at once
    And these vaccination rings
      | around | taking in     | radius |
      | Swine  | Cattle, Sheep | 9      |
    And these vaccines
      | type          | delay |
      | Cattle, Sheep | 0     |
    And the vaccination capacity is <capacity>
    When 6 days pass
    Then the output vacnUAll goes <vaccinated>

    Examples:
      | capacity       | vaccinated       |
      | 0              | 0, 0, 0, 0, 0, 0 |
      | 2              | 0, 2, 2, 2, 0, 0 |

    @without-capacity_is_rounded
    Examples:
      | capacity       | vaccinated       |
      | 0.5            | 0, 0, 1, 0, 1, 0 |
      | 1.5            | 0, 1, 2, 1, 2, 0 |

    Examples:
      | capacity       | vaccinated       |
      | 1 at 0, 4 at 3 | 0, 1, 2, 3, 0, 0 |

  @VAC-1 @VAC-4 @without-capacity_is_rounded
  Scenario Outline: Fractions of capacity in a program with a trigger of 0
    # Four days at 0.3 make one unit. They are counted from day 1, or from the day after the detection.
    Given the units A (Clinical) and B
    And signs in A are reported from day 2 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And vaccination begins with 0 detected units
    And the vaccination capacity is 0.3
    When 7 days pass
    Then B is vaccinated on day <day>

    @with-trigger_of_zero_begins_at_once
    Examples:
      | day |
      | 4   |

    @without-trigger_of_zero_begins_at_once
    Examples:
      | day |
      | 6   |

  @VAC-4
  Scenario: The capacity chart counts from the first detection, not from the trigger
    Given these units
      | unit | type   | state    |
      | F    | Sheep  | Clinical |
      | A    | Swine  | Clinical |
      | B    | Cattle |          |
      | C    | Cattle |          |
      | D    | Cattle |          |
      | E    | Cattle |          |
    And signs in Sheep are reported at once
    And signs in Swine are reported from day 3 of signs
    And vaccination begins with 2 detected units
    And these vaccination rings
      | around | taking in | radius |
      | Swine  | Cattle    | 9      |
    And these vaccines
      | type   | delay |
      | Cattle | 0     |
    And the vaccination capacity is 1 at 0, 4 at 3
    When 5 days pass
    Then the output vacnUAll goes 0, 0, 0, 3, 1

  @VAC-4
  Scenario: Vaccination shares neither capacity nor delay with destruction
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And A is marked for destruction when detected
    And the destruction capacity is 1
    And the destruction program has a delay of 1 day
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And the vaccination capacity is 1
    When 4 days pass
    Then the output vacnUAll goes 0, 1, 1, 0
    And A is destroyed on day 3

  @VAC-5
  Scenario Outline: Crews go by production type and days waiting, in the order given
    # C1 and S1 wait from day 1, C2 and S2 from day 2.
    Given these units
      | unit | type   | x  | state    |
      | A    |        | 0  | Clinical |
      | B    |        | 50 | Clinical |
      | C2   | Cattle | 51 |          |
      | S1   | Swine  | 2  |          |
      | C1   | Cattle | 1  |          |
      | S2   | Swine  | 52 |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And these vaccination rings
      | around | taking in     | radius |
      | A, B   | Cattle, Swine | 9      |
    And these vaccines
      | type          | delay |
      | Cattle, Swine | 0     |
    And the vaccination capacity is 0 at 0, 1 at 1
    And vaccination goes by <priorities>
    When 7 days pass
    Then <first> turns Vaccine Immune on day 4
    And <second> turns Vaccine Immune on day 5
    And <third> turns Vaccine Immune on day 6
    And <fourth> turns Vaccine Immune on day 7

    Examples:
      | priorities                                                       | first | second | third | fourth |
      | production type (Cattle > Swine), then days waiting, then reason | C1    | C2     | S1    | S2     |
      | production type (Swine > Cattle), then reason, then days waiting | S1    | S2     | C1    | C2     |
      | reason, then production type (Cattle > Swine), then days waiting | C1    | C2     | S1    | S2     |
      | days waiting, then production type (Cattle > Swine), then reason | C1    | S1     | C2    | S2     |
      | days waiting, then reason, then production type (Swine > Cattle) | S1    | C1     | S2    | C2     |
      | reason, then days waiting, then production type (Swine > Cattle) | S1    | C1     | S2    | C2     |

  @VAC-5 @DRW-2
  Scenario: Each tie at the head of the list has its own draw
    Given these units are waiting for vaccination
      | unit | type   | days |
      | C    | Cattle | 1    |
      | A    | Cattle | 1    |
      | B    | Cattle | 1    |
    And these vaccines
      | type   | delay |
      | Cattle | 0     |
    And the vaccination capacity is 2
    And every draw is 0.5, except
      | purpose           | day | ordinal | value |
      | vaccination.order | 1   | 0       | 0.9   |
      | vaccination.order | 1   | 1       | 0.1   |
    When 3 days pass
    Then A and C turn Vaccine Immune on day 2
    And B turns Vaccine Immune on day 3

  @VAC-6
  Scenario Outline: The minimum interval is that of the vaccinated unit's type
    # B and C are vaccinated on day 2. The second ring comes on day 5, and its crew on day 6.
    Given the units A (Clinical), B, C and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 5 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A, D   | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And this vaccination policy
      | type    | min interval |
      | <twice> | 2            |
      | <once>  | 6            |
    When 9 days pass
    Then <twice> is vaccinated on days 2 and 6
    And <once> is vaccinated on day 2

    Examples:
      | twice | once |
      | B     | C    |
      | C     | B    |

  @VAC-6 @R-12 @R-15
  Scenario Outline: Exactly the minimum interval between two doses is enough
    Given the units A (Clinical), B and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 5 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A, D   | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And this vaccination policy
      | type | min interval |
      | B    | <interval>   |
    When 8 days pass
    Then B is vaccinated on <days>

    Examples:
      | interval | days         |
      | 4        | days 2 and 6 |
      | 5        | day 2        |

  @VAC-6
  Scenario Outline: The edition says whether a unit can wait twice
    Given the units A (Clinical), B and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 2 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A, D   | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And the vaccination capacity is 0 at 1, <capacity> at 2
    When 6 days pass
    Then B is vaccinated on <days>

    @rfc @naadsm-3 @adsm
    Examples:
      | capacity | days         |
      | 1        | days 4 and 5 |

    @rfc @naadsm-3 @adsm @without-interval_of_zero_is_no_limit
    Examples:
      | capacity | days         |
      | 2        | day 4        |

    @naadsm-4
    Examples:
      | capacity | days  |
      | 1        | day 4 |

    @with-interval_of_zero_is_no_limit
    Examples:
      | capacity | days         |
      | 2        | days 4 and 4 |

  @VAC-6 @rfc @naadsm-3 @adsm
  Scenario: An entry that comes to the head too soon is dropped, and uses no capacity
    Given the units A (Clinical), B, C and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 2 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 9      |
      | D      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And this vaccination policy
      | type | min interval |
      | B    | 9            |
    And vaccination goes by production type (B > C), then days waiting, then reason
    And the vaccination capacity is 0 at 1, 1 at 2
    When 6 days pass
    Then the units are vaccinated one a day from day 4, in the order B, C
    And B is struck off a list (too-soon) on day 5

  @VAC-6 @R-15
  Scenario: With no minimum, a unit can join the list again on the day of its vaccination
    Given the units A (Clinical), B and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 2 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A, D   | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    When 4 days pass
    Then B is vaccinated on days 2 and 3

  @VAC-6 @R-15 @naadsm-4
  Scenario: A request that comes too soon is not kept for later
    Given the units A (Clinical), B and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 3 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A, D   | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And this vaccination policy
      | type | min interval |
      | B    | 4            |
    And the vaccination capacity is 1 at 0, 0 at 1, 0 at 4, 1 at 5
    When 8 days pass
    Then B is vaccinated on day 2

  @VAC-6 @VAC-11 @rfc
  Scenario: The minimum interval also counts from a dose before the outbreak
    # Both had a dose on day 0, and the crew comes on day 2.
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And this prophylaxis
      | type | proportion | interval |
      | B, C | 1          | 1        |
    And this vaccination policy
      | type | min interval |
      | B    | 2            |
      | C    | 3            |
    When 3 days pass
    Then the cancelled events are
      | day | unit | why      |
      | 2   | C    | too-soon |

  @VAC-7 @DES-10
  Scenario: A unit that a destruction crew finds dead is no work for the vaccination crews
    Given the units B (Dead) and C
    And these units are waiting for destruction
      | unit | reason | days |
      | B    | ring   | 2    |
    And these units are waiting for vaccination
      | unit | days |
      | B    | 2    |
      | C    | 1    |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And the destruction capacity is 1
    And the vaccination capacity is 1
    When 2 days pass
    Then C is vaccinated on day 1
    And B is detected (destruction-crew) on day 1

  @VAC-7
  Scenario Outline: A unit that is destroyed leaves the list, on the crews' common day too
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And vaccination goes by production type (B > C), then days waiting, then reason
    And the vaccination capacity is <capacity>
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And the destruction capacity is 1
    When 5 days pass
    Then B is never vaccinated
    And C is vaccinated on day <day>
    And B is struck off a list (destroyed) on day 2

    Examples:
      | capacity       | day |
      | 1              | 2   |
      | 0 at 1, 1 at 2 | 4   |

  @VAC-7 @VAC-2
  Scenario: A unit that is destroyed on the day of the ring is not counted as waiting
    Given the units A (Clinical), B, C and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 2 of signs
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And the destruction capacity is 1
    And these vaccination rings
      | around | taking in | radius |
      | D      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And the vaccination capacity is 0 at 1, 9 at 2
    When 5 days pass
    Then the output vacwUAll goes 0, 1, 1, 0, 0

  @VAC-2
  Scenario Outline: A unit lies beyond its own type's radius, and within that of another
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 3 |          |
      | C    | 3 |          |
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
      | A      | C         | 1      |
    And the vaccination capacity is 9
    When 2 days pass
    Then C is <outcome>

    @with-vaccination_ring_has_one_radius
    Examples:
      | outcome             |
      | vaccinated on day 2 |

    @without-vaccination_ring_has_one_radius
    Examples:
      | outcome          |
      | never vaccinated |

  @VAC-8
  Scenario Outline: The vaccine's delay and period are those of the vaccinated unit's type
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type    | delay | immunity |
      | <quick> | 0     | 4        |
      | <slow>  | 2     | 1        |
      | A       | 1     | 2        |
    When 7 days pass
    Then <quick> goes through S S V V V V S
    And <slow> goes through S S S S V S S

    Examples:
      | quick | slow |
      | B     | C    |
      | C     | B    |

  @VAC-8
  Scenario Outline: An infection cancels the vaccine unless the immunity shows already
    # B is vaccinated on day 2 and exposed on day 3.
    Given the units A (Clinical) and B
    And signs in A are reported at once
    And A makes infectious indirect contact with B every 4 days from day 3
    And this disease
      | type | latent | subclinical | clinical | immune |
      | B    | 1      | 0           | 0        | 0      |
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And these vaccines
      | type | delay   |
      | B    | <delay> |
    When 7 days pass
    Then B goes through <states>

    Examples:
      | delay | states        |
      | 0     | S S V V V V V |
      | 2     | S S S L S S S |
      | 3     | S S S L S S S |

    Examples:
      | delay | states        |
      | 1     | S S S L S S S |

  @VAC-8
  Scenario: An infection on the day of vaccination wins if the vaccine has a delay
    Given the units A (Clinical) and B
    And signs in A are reported from day 2 of signs
    And A makes infectious indirect contact with B every 4 days from day 3
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And these vaccines
      | type | delay |
      | B    | 2     |
    When 6 days pass, in each of 8 iterations
    Then B goes through S S S L L L

  @VAC-8
  Scenario: Vaccinating an infected or Natural Immune unit has no effect
    Given the units A (Clinical), B (Latent) and C (Natural Immune)
    And signs in A are reported at once
    And this disease
      | type | latent | subclinical | clinical | immune |
      | B, C | 3      | 0           | 0        | 2      |
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 1     |
    When 7 days pass
    Then B goes through L L L N N S S
    And C goes through N N S S S S S

  @VAC-8
  Scenario: Without a vaccine, or with one of no days, a vaccination only counts
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | immunity |
      | C    | 0        |
    When 4 days pass
    Then B and C are Susceptible throughout
    And the vaccination events are
      | day | unit | queued | immune days |
      | 2   | B    | 1      | none        |
      | 2   | C    | 1      | 0           |

  @VAC-9 @R-20
  Scenario Outline: A new vaccination replaces the dates of an earlier one
    # B is vaccinated on day 2, and again on the day after D is detected.
    Given the units A (Clinical), B and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day <detection> of signs
    And these vaccination rings
      | around | taking in | radius |
      | A, D   | B         | 9      |
    And these vaccines
      | type | delay   | immunity   |
      | B    | <delay> | <immunity> |
    When 11 days pass
    Then B goes through <states>

    Examples:
      | detection | delay | immunity | states                |
      | 4         | 0     | 4        | S S V V V V V V V S S |
      | 6         | 1     | 2        | S S S V V S S S V V S |

    @without-delay_is_for_first_dose
    Examples:
      | detection | delay | immunity | states                |
      | 4         | 2     | 2        | S S S S V V V V V S S |
      | 3         | 3     | 2        | S S S S S S S V V S S |

    @with-delay_is_for_first_dose
    Examples:
      | detection | delay | immunity | states                |
      | 4         | 2     | 2        | S S S S V V V S S S S |
      | 3         | 3     | 2        | S S S S S V V S S S S |

  @VAC-10 @R-9
  Scenario: A crew that finds a unit dead detects it, and has used capacity
    Given the units A (Clinical), B (Clinical) and C
    And signs in A are reported at once
    And B dies after 2 days of signs
    And signs in B are never seen
    And death in B is never seen
    And these vaccination rings
      | around | taking in | radius |
      | A      | B, C      | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And vaccination goes by production type (B > C), then days waiting, then reason
    And the vaccination capacity is 0 at 1, 1 at 2
    When 6 days pass
    Then B is detected (vaccination-crew) on day 4
    And B is never vaccinated
    And C is vaccinated on day 5

  @VAC-10 @rfc @naadsm-3 @adsm
  Scenario: All the entries of a unit that a crew finds dead leave the list
    Given the units B (Dead) and C
    And these units are waiting for vaccination
      | unit | days |
      | B    | 3    |
      | B    | 2    |
      | C    | 1    |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And vaccination goes by days waiting, then production type, then reason
    And the vaccination capacity is 2
    When 2 days pass
    Then B is detected on day 1
    And C is vaccinated on day 1

  @VAC-11
  Scenario Outline: Each type has its own share vaccinated beforehand
    Given the units A and B
    And these vaccines
      | type | delay | immunity |
      | A, B | 0     | 3        |
    And this prophylaxis
      | type   | proportion | interval |
      | <all>  | 1          | 1        |
      | <none> | 0          | 1        |
    When 5 days pass
    Then <all> goes through V V V S S
    And <none> is Susceptible throughout

    Examples:
      | all | none |
      | A   | B    |
      | B   | A    |

  @VAC-11
  Scenario Outline: With equal draws, the units picked are evenly spaced in the population's order
    Given these units
      | unit | type   |
      | E    | Cattle |
      | X    | Swine  |
      | D    | Cattle |
      | C    | Cattle |
      | B    | Cattle |
      | A    | Cattle |
    And these vaccines
      | type          | delay |
      | Cattle, Swine | 0     |
    And this prophylaxis
      | type   | proportion   | interval |
      | Cattle | <proportion> | 1        |
    And every draw is 0.5
    When 1 day passes
    Then <picked> go through V
    And <others> go through S

    Examples:
      | proportion | picked     | others           |
      | 0.4        | E and C    | X, D, B and A    |
      | 0.55       | E, D and B | X, C and A       |
      | 0.25       | E          | X, D, C, B and A |

  @VAC-11 @DRW-2
  Scenario: The units with the lowest draws are picked, each on a day of its own
    # A was vaccinated 1 day ago, on day 0, and C 4 days ago.
    Given these units
      | unit | type   | state     |
      | A    | Cattle |           |
      | B    | Cattle |           |
      | C    | Cattle |           |
      | D    | Cattle | Destroyed |
    And these vaccines
      | type   | delay | immunity |
      | Cattle | 1     | 4        |
    And this prophylaxis
      | type   | proportion            | interval |
      | Cattle | uniform: min 0, max 1 | 4        |
    And every draw is 0.5, except
      | purpose           | unit   | other | value |
      | prophylaxis.share | Cattle |       | 0.75  |
      | prophylaxis.pick  | Cattle | B     | 0.6   |
      | prophylaxis.day   | A      |       | 0.1   |
      | prophylaxis.day   | C      |       | 0.9   |
    When 6 days pass
    Then A goes through S V V V V S
    And B is Susceptible throughout
    And C goes through V V S S S S
    And the vaccination events are
      | day | unit | queued |
      | 0   | A    | none   |
      | -3  | C    | none   |

  @VAC-11
  Scenario: A share above 1 is everybody, and does nothing for an infected unit
    Given these units
      | unit | type   | state  |
      | A    | Cattle |        |
      | B    | Cattle | Latent |
    And these vaccines
      | type   | delay |
      | Cattle | 0     |
    And this prophylaxis
      | type   | proportion            | interval |
      | Cattle | uniform: min 1, max 3 | 1        |
    When 2 days pass
    Then A is Vaccine Immune throughout
    And B is Latent throughout
