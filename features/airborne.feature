Feature: Airborne and local-area spread
  Units that shed the agent expose their neighbours, the more so the nearer they are.

  With a probability of 0.75 at 1 km, the inverse-distance chance at d km is 1 - 0.25^(1/d),
  which is a half at 2 km. At the source's own place it is 1.

  @AIR-1
  Scenario Outline: Only Subclinical and Clinical units shed into the air
    Given the units A (<state>) and B
    And the outbreak goes on elsewhere
    And this airborne spread
      | from | to | probability |
      | A    | B  | 0.9         |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S <next>

    Examples:
      | state          | next |
      | Latent         | S    |
      | Subclinical    | L    |
      | Clinical       | L    |
      | Natural Immune | S    |
      | Destroyed      | S    |

  @AIR-1
  Scenario Outline: Each pair of types has its own airborne spread
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | 1   |          |
      | C    | -1  |          |
      | D    | 0.5 |          |
    And this airborne spread
      | from     | to         | probability |
      | A        | <infected> | 0.6         |
      | A        | <spared>   | 0.4         |
      | <spared> | A          | 0.9         |
    And every draw is 0.5
    When 2 days pass
    Then <infected> goes through S L
    And <spared> and D go through S S

    Examples:
      | infected | spared |
      | B        | C      |
      | C        | B      |

  @AIR-1
  Scenario: Quarantine and zones do not stop airborne spread
    # A is quarantined and in the zone from day 2. B, outside it, is Susceptible from day 3.
    Given these units
      | unit | x   | state          |
      | A    | 0   | Clinical       |
      | B    | 1.5 | Natural Immune |
    And B stays Natural Immune for 2 days
    And signs in A are reported at once
    And the zone High of 1 km
    And A becomes a zone focus when detected
    And this airborne spread
      | from | to | probability |
      | A    | B  | 0.9         |
    And every draw is 0.5
    When 4 days pass
    Then B goes through N N S L

  @AIR-1 @AIR-7
  Scenario: Airborne and local-area exposures cannot be traced
    Given the units A (Clinical), B and C
    And this airborne spread
      | from | to | probability |
      | A    | B  | 0.9         |
    And this local-area spread
      | from | to | probability |
      | A    | C  | 0.9         |
    And signs in A are reported from day 2 of signs
    And this tracing
      | type | contact | trace in |
      | A    | any     | yes      |
    And every draw is 0.5
    When 3 days pass
    Then B and C are never sought by a trace

  @AIR-1 @DRW-2
  Scenario: Each pair of units has its own airborne draw
    Given these units
      | unit | type  | x  | state    |
      | A    | Swine | 0  | Clinical |
      | B    | Swine | 1  |          |
      | C    | Swine | -1 |          |
    And this airborne spread
      | from  | to    | probability |
      | Swine | Swine | 0.5         |
    And every draw is 0.5, except
      | purpose          | unit | other | value |
      | airborne.infects | A    | B     | 0.49  |
      | airborne.infects | A    | C     | 0.51  |
    When 1 day passes
    Then the exposure events are
      | day | source | recipient | cause    | adequate |
      | 1   | A      | B         | airborne | yes      |

  @AIR-1
  Scenario: Where airborne spread is certain, it comes from infectious units and no others
    Given the units A (Latent), B (Subclinical), C (Clinical), D (Natural Immune), E, F, G and H
    And this airborne spread
      | from | to | probability |
      | A    | E  | 1           |
      | B    | F  | 1           |
      | C    | G  | 1           |
      | D    | H  | 1           |
    When 2 days pass
    Then F and G go through S L
    And E and H go through S S

  @AIR-1
  Scenario Outline: The air exposes every living unit, and none that is Dead or Destroyed
    Given the units A (Clinical) and B (<state>)
    And this airborne spread
      | from | to | probability |
      | A    | B  | 1           |
    When 1 day passes
    Then B is <outcome>

    @without-adequate_airborne_exposures_are_uncounted
    Examples:
      | state          | outcome          |
      | Natural Immune | exposed on day 1 |

    Examples:
      | state          | outcome          |
      | Dead           | never exposed    |
      | Destroyed      | never exposed    |

  @AIR-1 @QUA-4
  Scenario: Certain airborne spread goes on from a quarantined unit
    Given the units A (Clinical) and B (Natural Immune)
    And B stays Natural Immune for 2 days
    And signs in A are reported at once
    And this airborne spread
      | from | to | probability |
      | A    | B  | 1           |
    When 4 days pass
    Then B goes through N N S L

  @AIR-2 @MAP-2
  Scenario Outline: The wind carries disease into a sector that runs clockwise from north
    # Ten degrees is 0.176 km to the side, and NNW lies at 359.5 degrees.
    Given these units
      | unit | type   | x       | y  | state    |
      | A    | Swine  | 0       | 0  | Clinical |
      | N    | Cattle | 0.176   | 1  |          |
      | E    | Cattle | 1       | 0  |          |
      | S    | Cattle | 0       | -1 |          |
      | W    | Cattle | -1      | 0  |          |
      | NNW  | Cattle | -0.0087 | 1  |          |
    And this airborne spread
      | from  | to     | probability | wind   |
      | Swine | Cattle | 0.9         | <wind> |
    And every draw is 0.5
    When 2 days pass
    Then <downwind> go through S L
    And <upwind> go through S S

    Examples:
      | wind       | downwind        | upwind       |
      | 5 to 100   | N and E         | S, W and NNW |
      | 15 to 265  | E and S         | N, W and NNW |
      | 170 to 280 | S and W         | N, E and NNW |
      | 260 to 360 | W and NNW       | N, E and S   |
      | 350 to 20  | NNW and N       | E, S and W   |
      | 100 to 80  | S, W, NNW and N | E            |

  @AIR-2
  Scenario: From 0 to 360 is every direction, that between 359 and 0 too
    Given these units
      | unit | type   | x       | y  | state    |
      | A    | Swine  | 0       | 0  | Clinical |
      | N    | Cattle | 0       | 1  |          |
      | S    | Cattle | 0       | -1 |          |
      | NNW  | Cattle | -0.0087 | 1  |          |
    And this airborne spread
      | from  | to     | probability | wind     |
      | Swine | Cattle | 0.9         | 0 to 360 |
    And every draw is 0.5
    When 2 days pass
    Then N, S and NNW go through S L

  @AIR-2
  Scenario Outline: A sector includes its ends and the source's own place, unless it is empty
    Given these units
      | unit | type   | x   | y   | state    |
      | A    | Swine  | 0   | 0   | Clinical |
      | B    | Cattle | <x> | <y> |          |
    And this airborne spread
      | from  | to     | probability | wind   |
      | Swine | Cattle | 0.9         | <wind> |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | x  | y  | wind       | state |
      | 1  | 0  | 90 to 180  | L     |
      | 0  | -1 | 90 to 180  | L     |
      | -1 | 0  | 270 to 90  | L     |
      | 1  | 0  | 270 to 90  | L     |

    @without-own_place_lies_north
    Examples:
      | x  | y  | wind       | state |
      | 0  | 1  | 270 to 360 | L     |

    Examples:
      | x  | y  | wind       | state |
      | 0  | 1  | 0 to 10    | L     |

    @without-own_place_lies_north
    Examples:
      | x  | y  | wind       | state |
      | 0  | 0  | 100 to 110 | L     |
      | 1  | 0  | 90 to 90   | S     |

    Examples:
      | x  | y  | wind       | state |
      | 0  | 0  | 90 to 90   | S     |

  @AIR-2 @MAP-2
  Scenario Outline: Where airborne spread is certain, it fills the sector from end to end
    # NNW lies at 359.5 degrees.
    Given these units
      | unit | type   | x       | y  | state    |
      | A    | Swine  | 0       | 0  | Clinical |
      | N    | Cattle | 0       | 1  |          |
      | E    | Cattle | 1       | 0  |          |
      | S    | Cattle | 0       | -1 |          |
      | W    | Cattle | -1      | 0  |          |
      | NNW  | Cattle | -0.0087 | 1  |          |
    And this airborne spread
      | from  | to     | probability | wind   |
      | Swine | Cattle | 1           | <wind> |
    When 2 days pass
    Then <downwind> go through S L
    And <upwind> go through S S

    Examples:
      | wind      | downwind     | upwind       |
      | 90 to 180 | E and S      | N, W and NNW |
      | 0 to 179  | N and E      | S, W and NNW |
      | 350 to 20 | NNW and N    | E, S and W   |
      | 181 to 0  | W, NNW and N | E and S      |

  @AIR-2 @without-own_place_lies_north
  Scenario: A sector with equal ends carries nothing, however certain the spread
    Given the units A (Clinical) and B
    And this airborne spread
      | from | to | probability | wind     |
      | A    | B  | 1           | 90 to 90 |
    When 2 days pass
    Then B is Susceptible throughout

  @AIR-3
  Scenario Outline: Linear dropoff falls from the probability at 1 km to nothing at its range
    # 0.8 x (5 - d) / 4 is a half at 2.5 km.
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | <x> |          |
    And this airborne spread
      | from | to | dropoff | probability | max distance |
      | A    | B  | linear  | 0.8         | 5            |
    And every draw is <draw>
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | x    | draw | state |
      | 2.49 | 0.5  | L     |
      | 2.51 | 0.5  | S     |
      | 0.5  | 0.89 | L     |
      | 0.5  | 0.91 | S     |
      | 4.99 | 0    | L     |
      | 5    | 0    | S     |

  @AIR-3 @AIR-9 @rfc @naadsm-4 @without-adequate_airborne_exposures_are_uncounted
  Scenario: A unit at the very end of the linear range is not exposed
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | 4.9 |          |
      | C    | 5   |          |
    And this airborne spread
      | from | to   | dropoff | probability | max distance |
      | A    | B, C | linear  | 0.1         | 5            |
    And every draw is 0.5
    When 1 day passes
    Then the output expnUAll is 1 on day 1

  @AIR-3 @AIR-4 @AIR-9 @with-airborne_range_is_searched
  Scenario Outline: A searched range takes in ten metres beyond its end
    # For the exponential, ln(0.00000025) / ln(0.1) is 6.602.
    Given these units
      | unit | x      | state    |
      | A    | 0      | Clinical |
      | B    | <near> |          |
      | C    | <far>  |          |
    And this airborne spread
      | from | to   | dropoff   | probability   | max distance |
      | A    | B, C | <dropoff> | <probability> | <max>        |
    And every draw is 0.5
    When 1 day passes
    Then the output expnUAll is 1 on day 1

    Examples:
      | dropoff     | probability | max | near  | far  |
      | linear      | 0.1         | 5   | 5.005 | 5.02 |
      | exponential | 0.1         |     | 6.61  | 6.62 |
      | exponential | 0           |     | 1.005 | 1.02 |

  @AIR-3 @AIR-4 @DIS-7
  Scenario Outline: The source's share of infected animals scales the older dropoffs
    Given the units A (Clinical) and B
    And this disease
      | type | prevalence         | shedding prevalence |
      | A    | 0.5 at 0, 0.5 at 1 | 0.1 at 0, 0.1 at 1  |
      | B    | 0.9 at 0, 0.9 at 1 |                     |
    And this airborne spread
      | from | to | dropoff   | probability | max distance |
      | A    | B  | <dropoff> | 0.8         | <range>      |
    And every draw is <draw>
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | dropoff     | range | draw  | state |
      | linear      | 5     | 0.399 | L     |
      | linear      | 5     | 0.401 | S     |
      | exponential |       | 0.399 | L     |
      | exponential |       | 0.401 | S     |

  @AIR-3 @rfc
  Scenario: A unit at the end of a linear dropoff's range is not exposed
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | 4.9 |          |
      | C    | 5   |          |
    And this airborne spread
      | from | to   | dropoff | probability | max distance |
      | A    | B, C | linear  | 0.5         | 5            |
    When 1 day passes
    Then the output expnUTypeB goes 1
    And the output expnUTypeC goes 0

  @AIR-4
  Scenario Outline: Exponential dropoff raises the probability to the power of the distance
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | <x> |          |
    And this airborne spread
      | from | to | dropoff     | probability |
      | A    | B  | exponential | 0.5         |
    And every draw is <draw>
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | x   | draw       | state |
      | 3   | 0.124      | L     |
      | 3   | 0.126      | S     |
      | 0.5 | 0.707      | L     |
      | 0.5 | 0.708      | S     |

    @without-airborne_range_is_searched
    Examples:
      | x   | draw       | state |
      | 25  | 0.00000001 | L     |

  @AIR-4 @without-zero_to_the_power_zero_is_one
  Scenario: An exponential dropoff from a probability of 0 infects nothing, at no distance either
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 0 |          |
    And this airborne spread
      | from | to | dropoff     | probability |
      | A    | B  | exponential | 0           |
    When 2 days pass
    Then B is Susceptible throughout

  @AIR-4 @with-zero_to_the_power_zero_is_one
  Scenario: An exponential dropoff from a probability of 0 infects a unit at the same place
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 0 |          |
    And this airborne spread
      | from | to | dropoff     | probability |
      | A    | B  | exponential | 0           |
    When 2 days pass
    Then B goes through S L

  @AIR-4 @AIR-5
  Scenario Outline: Exponential dropoff is scaled by the size factors of both units
    # The factors are 1.5 and 0.5, so P is 0.75 x 0.8.
    Given these units
      | unit | size | state    |
      | A    | 50   | Clinical |
      | B    | 10   |          |
    And this airborne spread
      | from | to | dropoff     | probability |
      | A    | B  | exponential | 0.8         |
    And every draw is <draw>
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | draw  | state |
      | 0.599 | L     |
      | 0.601 | S     |

  @AIR-5
  Scenario Outline: The size factor is the unit's place among all units, with no cap
    # Of 5 units, A has the factor 9/5, and B and C (2 x 2 + 2) / 5. So P = 2.16 x 0.25 = 0.54.
    Given these units
      | unit | x  | size | state     |
      | A    | 0  | 5000 | Clinical  |
      | B    | 1  | 900  |           |
      | C    | 50 | 900  |           |
      | D    | 60 | 300  | Destroyed |
      | E    | 70 | 20   |           |
    And this airborne spread
      | from | to | dropoff   | probability | max distance |
      | A    | B  | <dropoff> | 0.25        | <range>      |
    And every draw is <draw>
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | dropoff     | range | draw  | state |
      | linear      | 5     | 0.539 | L     |
      | linear      | 5     | 0.541 | S     |
      | exponential |       | 0.539 | L     |
      | exponential |       | 0.541 | S     |

  @AIR-5
  Scenario: Smaller units raise the size factors though they are Destroyed
    # Both factors are (2 x 2 + 2) / 4, so P is 1.5 x 1.5 x 0.5, which is a certainty.
    Given these units
      | unit | size | state     |
      | A    | 100  | Clinical  |
      | B    | 100  |           |
      | C    | 10   | Destroyed |
      | D    | 10   | Destroyed |
    And this airborne spread
      | from | to | dropoff     | probability |
      | A    | B  | exponential | 0.5         |
    When 2 days pass, in each of 20 iterations
    Then B goes through S L

  @AIR-6
  Scenario Outline: The inverse-distance chance follows distance and both sizes
    # The chance passes a half when distance x the two ratios of size / d passes a half.
    Given these units
      | unit | x      | size        | state    |
      | A    | 0      | <source>    | Clinical |
      | B    | <near> | <recipient> |          |
      | C    | -<far> | <recipient> |          |
    And this airborne spread
      | from | to   | probability | distance   | source size        | recipient size        |
      | A    | B, C | 0.75        | <distance> | <reference source> | <reference recipient> |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S L
    And C goes through S S

    Examples:
      | source | recipient | distance | reference source | reference recipient | near | far  |
      | 100    | 100       | 1        | 100              | 100                 | 1.95 | 2.05 |
      | 100    | 100       | 3        | 100              | 100                 | 5.9  | 6.1  |
      | 400    | 100       | 1        | 200              | 100                 | 3.9  | 4.1  |
      | 200    | 25        | 1        | 200              | 50                  | 0.97 | 1.03 |
      | 700    | 30        | 1        | 0                | 0                   | 1.95 | 2.05 |

    @without-one_reference_size_means_certainty
    Examples:
      | source | recipient | distance | reference source | reference recipient | near | far |
      | 700    | 200       | 1        | 0                | 100                 | 3.9  | 4.1 |
      | 200    | 700       | 1        | 100              | 0                   | 3.9  | 4.1 |

  @AIR-6 @with-one_reference_size_means_certainty
  Scenario Outline: With only one reference size, infection is certain at any distance
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | 500 |          |
    And this local-area spread
      | from | to | probability | source size | recipient size |
      | A    | B  | 0.01        | <source>    | <recipient>    |
    When 2 days pass
    Then B goes through S L

    Examples:
      | source | recipient |
      | 0      | 100       |
      | 100    | 0         |

  @AIR-6 @MAP-3
  Scenario Outline: A unit nine metres from a weak source
    Given these units
      | unit | x     | state    |
      | A    | 0     | Clinical |
      | B    | 0.009 |          |
    And this local-area spread
      | from | to | probability |
      | A    | B  | 0.0001      |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S <state>

    @with-ten_metres_make_infection_certain
    Examples:
      | state |
      | L     |

    @without-ten_metres_make_infection_certain
    Examples:
      | state |
      | S     |

  @AIR-2 @with-own_place_lies_north
  Scenario Outline: A unit at the source's own place is downwind only of a sector that has 0 in it
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 0 |          |
    And this airborne spread
      | from | to | probability | wind   |
      | A    | B  | 0.9         | <wind> |
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | wind       | state |
      | 0 to 90    | L     |
      | 270 to 90  | L     |
      | 90 to 270  | S     |
      | 270 to 360 | S     |

  @AIR-6
  Scenario Outline: At the source's own place, infection is certain
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 0 |          |
    And this <spread> spread
      | from | to | probability |
      | A    | B  | 0.01        |
    When 2 days pass
    Then B goes through S L

    Examples:
      | spread     |
      | airborne   |
      | local-area |

  @AIR-6 @DIS-7
  Scenario Outline: The source's share of shedding animals scales the inverse-distance chance
    Given these units
      | unit | x     | state    |
      | A    | 0     | Clinical |
      | B    | 0.95  |          |
      | C    | -1.05 |          |
    And this disease
      | type | prevalence         | shedding prevalence |
      | A    | 0.9 at 0, 0.9 at 1 | 0.5 at 0, 0.5 at 1  |
      | B, C | 0.2 at 0, 0.2 at 1 | 0.1 at 0, 0.1 at 1  |
    And this <spread> spread
      | from | to   | probability | source size | recipient size |
      | A    | B, C | 0.75        | 100         | 100            |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S L
    And C goes through S S

    Examples:
      | spread     |
      | airborne   |
      | local-area |

  @AIR-6
  Scenario: The range ends where the largest unit's chance would be one in a million
    # For the unit of 200 animals that is at 20 km.
    Given these units
      | unit | x    | size | state    |
      | A    | 0    | 100  | Clinical |
      | B    | 19.9 | 100  |          |
      | C    | 20.1 | 100  |          |
      | D    | 90   | 200  |          |
    And this airborne spread
      | from | to   | probability | source size | recipient size |
      | A    | B, C | 0.00001     | 100         | 100            |
    And every draw is 0.0000001
    When 2 days pass
    Then B goes through S L
    And C goes through S S

  @AIR-6 @without-ten_metres_make_infection_certain
  Scenario Outline: With no probability or no shedding, nothing is in range
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 0 |          |
    And this disease
      | type | shedding prevalence              |
      | A    | <shedding> at 0, <shedding> at 1 |
    And this airborne spread
      | from | to | probability   |
      | A    | B  | <probability> |
    When 2 days pass
    Then B is Susceptible throughout
    And the output expcUAll is 0 on day 2

    Examples:
      | probability | shedding |
      | 0           | 1        |
      | 0.5         | 0        |

  @AIR-6
  Scenario: A probability of 1 is certain at any distance
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | 400 |          |
    And this airborne spread
      | from | to | probability |
      | A    | B  | 1           |
    When 2 days pass
    Then B goes through S L

  @AIR-7
  Scenario Outline: Local-area spread comes from shedding units, and goes every way
    Given these units
      | unit | type   | x     | y     | state   |
      | A    | Swine  | 0     | 0     | <state> |
      | B    | Cattle | 1.95  | 0     |         |
      | C    | Cattle | 0     | -1.95 |         |
      | D    | Cattle | -2.05 | 0     |         |
    And this local-area spread
      | from  | to     | probability |
      | Swine | Cattle | 0.75        |
    And every draw is 0.5
    When 2 days pass
    Then B and C go through S <next>
    And D goes through S S

    Examples:
      | state       | next |
      | Latent      | S    |
      | Subclinical | L    |
      | Clinical    | L    |

  @AIR-7
  Scenario Outline: Each pair of types has its own local-area spread, apart from airborne spread
    Given these units
      | unit | x  | state    |
      | A    | 0  | Clinical |
      | B    | 1  |          |
      | C    | -1 |          |
    And this local-area spread
      | from | to         | probability |
      | A    | <infected> | 0.6         |
      | A    | <spared>   | 0.4         |
    And this airborne spread
      | from | to   | probability | wind       |
      | A    | B, C | 0.4         | 170 to 190 |
    And every draw is 0.5
    When 2 days pass
    Then <infected> goes through S L
    And <spared> goes through S S

    Examples:
      | infected | spared |
      | B        | C      |
      | C        | B      |

  @AIR-7 @QUA-4
  Scenario: Quarantine does not stop local-area spread
    Given the units A (Clinical) and B (Natural Immune)
    And B stays Natural Immune for 2 days
    And signs in A are reported at once
    And this local-area spread
      | from | to | probability |
      | A    | B  | 0.9         |
    And every draw is 0.5
    When 4 days pass
    Then B goes through N N S L

  @AIR-7 @DRW-2
  Scenario: Local-area spread has a draw of its own
    Given the units A (Clinical) and B
    And this local-area spread
      | from | to | probability |
      | A    | B  | 0.5         |
    And this airborne spread
      | from | to | probability |
      | A    | B  | 0.5         |
    And every draw is 0.9, except
      | purpose            | unit | other | value |
      | local-area.infects | A    | B     | 0.1   |
    When 1 day passes
    Then the exposure events are
      | day | source | recipient | cause      |
      | 1   | A      | B         | local-area |

  @AIR-7
  Scenario: Certain local-area spread reaches a unit that is upwind
    Given the units A (Clinical) and B
    And this airborne spread
      | from | to | probability | wind       |
      | A    | B  | 1           | 180 to 360 |
    And this local-area spread
      | from | to | probability |
      | A    | B  | 1           |
    When 2 days pass
    Then B goes through S L

  @AIR-8
  Scenario: An airborne exposure infects when it arrives, after the source has recovered
    Given the units A (Clinical), B and C
    And A stays Clinical for 1 day
    And this airborne spread
      | from | to | probability | delay |
      | A    | B  | 0.99        | 1     |
      | A    | C  | 0.99        | 3     |
    And every draw is 0.5
    When 5 days pass
    Then B turns Latent on day 3
    And C turns Latent on day 5

  @AIR-8
  Scenario Outline: A delayed airborne exposure is dated as a shipment is
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And this airborne spread
      | from | to | probability | delay |
      | A    | B  | 0.99        | 2     |
    And every draw is 0.5
    When 4 days pass
    Then B is exposed on day <day>

    @rfc @naadsm-4 @without-adequate_airborne_exposures_are_uncounted
    Examples:
      | day |
      | 1   |

    @naadsm-3 @adsm
    Examples:
      | day |
      | 3   |

  @AIR-9 @AIR-1
  Scenario Outline: The edition says whether inadequate exposures are counted
    # B and C are adequately exposed. D and E are too far, and F is Destroyed.
    Given these units
      | unit | type   | x   | state          |
      | A    | Swine  | 0   | Clinical       |
      | B    | Cattle | 1   |                |
      | C    | Cattle | -1  | Natural Immune |
      | D    | Cattle | 3   |                |
      | E    | Cattle | -4  | Latent         |
      | F    | Cattle | 0.5 | Destroyed      |
    And this <spread> spread
      | from  | to     | probability |
      | Swine | Cattle | 0.75        |
    And every draw is 0.5
    When 1 day passes
    Then the output expnUAll is <exposures> on day 1
    And the output adqnUAll is 2 on day 1

    @with-inadequate_airborne_exposures_count
    Examples:
      | spread     | exposures |
      | airborne   | 4         |
      | local-area | 4         |

    @without-inadequate_airborne_exposures_count @without-adequate_airborne_exposures_are_uncounted
    Examples:
      | spread   | exposures |
      | airborne | 2         |

    @with-adequate_airborne_exposures_are_uncounted
    Examples:
      | spread     | exposures |
      | airborne   | 0         |
      | local-area | 0         |

  @AIR-9 @DAY-2 @with-inadequate_airborne_exposures_travel
  Scenario: An exposure that is not adequate has its delay too, and the run waits for it
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And this airborne spread
      | from | to | dropoff | probability | max distance | delay |
      | A    | B  | linear  | 0.1         | 5            | 3     |
    And every draw is 0.5
    When the outbreak runs its course
    Then the output expnUAll goes 0, 0, 0, 1, 0
    And the run ends on day 5

  @AIR-8 @with-susceptible_only_on_arrival
  Scenario Outline: The air carries disease to a unit whose immunity ends on the way
    Given the units A (Clinical) and B (Natural Immune)
    And B stays Natural Immune for 2 days
    And this airborne spread
      | from | to | dropoff | probability | max distance | delay |
      | A    | B  | linear  | 0.9         | 5            | 2     |
    And every draw is 0.5
    When 4 days pass
    Then B goes through N N S <state>

    @with-air_needs_a_susceptible_recipient
    Examples:
      | state |
      | S     |

    @without-air_needs_a_susceptible_recipient
    Examples:
      | state |
      | L     |

  @AIR-8 @DIS-5 @rfc
  Scenario: Of two exposures in the air, the later infects a unit that has got over the earlier
    Given the units A (Clinical), C (Clinical) and B
    And this disease
      | type | latent | subclinical | clinical | immune |
      | A    | 1      | 0           | 1        | 99     |
      | C    | 1      | 0           | 1        | 99     |
      | B    | 1      | 0           | 1        | 1      |
    And this airborne spread
      | from | to | probability | delay |
      | A    | B  | 0.99        | 1     |
      | C    | B  | 0.99        | 6     |
    And every draw is 0.5
    When 8 days pass
    Then B goes through S S L C N S S L

  @AIR-9 @DAY-2 @without-inadequate_airborne_exposures_travel
  Scenario: The run does not wait for an exposure that is not adequate
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And this airborne spread
      | from | to | dropoff | probability | max distance | delay |
      | A    | B  | linear  | 0.1         | 5            | 3     |
    And every draw is 0.5
    When the outbreak runs its course
    Then the run ends on day 2

  @AIR-9 @AIR-1
  Scenario: Inadequate exposures are logged as one count for each day, cause and type
    Given these units
      | unit | type   | x | size  | state       |
      | A    | Swine  | 0 | 10    | Clinical    |
      | B    | Swine  | 1 | 20    | Subclinical |
      | C    | Cattle | 2 | 300   |             |
      | D    | Cattle | 3 | 4000  |             |
      | E    | Cattle | 4 | 50000 | Dead        |
    And this airborne spread
      | from  | to            | probability |
      | Swine | Swine, Cattle | 0.1         |
    And every draw is 0.5
    When 1 day passes
    Then the bulk-exposure events are
      | day | cause    | production type | units | animals |
      | 1   | airborne | Swine           | 2     | 30      |
      | 1   | airborne | Cattle          | 4     | 8600    |
    And there are no exposure events

  @AIR-9 @without-adequate_airborne_exposures_are_uncounted
  Scenario: An adequate exposure is not counted again among the others
    Given the units A (Clinical) and B
    And this airborne spread
      | from | to | probability |
      | A    | B  | 1           |
    When 1 day passes
    Then the output expnUAll goes 1
    And there are no bulk-exposure events

  @AIR-9 @rfc
  Scenario: Each adequate exposure is logged, though an earlier one of the day has infected the unit
    Given the units A (Clinical), B (Clinical) and C
    And this airborne spread
      | from | to | probability |
      | A, B | C  | 1           |
    When 1 day passes
    Then the exposure events are
      | day | source | recipient |
      | 1   | A      | C         |
      | 1   | B      | C         |

  @AIR-3 @AIR-9 @with-inadequate_airborne_exposures_count
  Scenario Outline: A source's rules have their own ranges, or share the greatest
    Given these units
      | unit | x  | state    |
      | A    | 0  | Clinical |
      | B    | 3  |          |
      | C    | 20 |          |
    And this airborne spread
      | from | to | dropoff | probability | max distance |
      | A    | B  | linear  | 0.5         | 2            |
      | A    | C  | linear  | 0.5         | 5            |
    When 2 days pass
    Then B is Susceptible throughout
    And the output expnUAir goes <exposures>

    @without-airborne_range_is_shared
    Examples:
      | exposures |
      | 0, 0      |

    @with-airborne_range_is_shared
    Examples:
      | exposures |
      | 1, 1      |
