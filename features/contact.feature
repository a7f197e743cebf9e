Feature: Direct and indirect contact
  Infected units send shipments, each to the unit that best matches a distance.

  @CON-1
  Scenario Outline: Which stages are sources of which contacts
    # A is Latent on day 1, Subclinical on day 2, Clinical on day 3, and then immune.
    Given the units A (Latent) and B
    And the outbreak goes on elsewhere
    And this disease
      | type | latent | subclinical | clinical |
      | A    | 1      | 1           | 1        |
    And these <kind> contacts
      | from | to | probability | from latent | from subclinical |
      | A    | B  | 0           | <latent>    | <subclinical>    |
    When 5 days pass
    Then B is exposed on days <days>

    Examples:
      | kind     | latent | subclinical | days    |
      | direct   | yes    | yes         | 1 to 3  |
      | direct   | no     | yes         | 2 and 3 |
      | direct   | yes    | no          | 1 and 3 |
      | direct   | no     | no          | 3       |
      | indirect | no     | yes         | 2 and 3 |
      | indirect | no     | no          | 3       |
      | indirect |        | yes         | 2 and 3 |

  @CON-1
  Scenario Outline: Units that are not infected are no sources
    Given the units A (<state>) and B
    And the outbreak goes on elsewhere
    And A makes infectious direct contact with B every day
    And A makes infectious indirect contact with B every day
    When 3 days pass
    Then B is never exposed
    And B is Susceptible throughout

    Examples:
      | state          |
      | Susceptible    |
      | Natural Immune |
      | Destroyed      |

  @CON-1
  Scenario Outline: A unit is a source from the first day that it can be
    Given the units A (Clinical), B and C
    And B stays Latent for 2 days
    And A makes infectious <kind> contact with B every day
    And B makes infectious <kind> contact with C every day
    When 5 days pass
    Then C turns Latent on day <day>

    Examples:
      | kind     | day |
      | direct   | 3   |
      | indirect | 5   |

  @CON-1
  Scenario Outline: Whether Subclinical units ship is set for each pair of types
    Given the units A (Subclinical), B and C
    And these <kind> contacts
      | from | to        | from subclinical |
      | A    | <reached> | yes              |
      | A    | <spared>  | no               |
    When 2 days pass
    Then <reached> goes through S L
    And <spared> goes through S S

    Examples:
      | kind     | reached | spared |
      | direct   | B       | C      |
      | direct   | C       | B      |
      | indirect | B       | C      |
      | indirect | C       | B      |

  @CON-2
  Scenario Outline: A Poisson rate of 0 sends nothing, and a high one is all but sure to send
    # The chance of no shipment at a mean of 40 is 4 in a million million million.
    Given the units A (Clinical), B and C
    And these <kind> contacts
      | from | to | fixed rate | rate |
      | A    | B  | no         | 0    |
      | A    | C  | no         | 40   |
    When 3 days pass
    Then B is Susceptible throughout
    And C turns Latent on day 2

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-2 @NUM-2 @exact-draws
  Scenario Outline: The number of shipments is the Poisson quantile of one draw
    # At a mean of 2, the chances of at most 0, 1, 2, 3 and 4 are 0.1353, 0.4060, 0.6767, 0.8571
    # and 0.9473. A whole mean is its own median.
    Given the units A (Clinical) and B
    And these <kind> contacts
      | from | to | fixed rate | rate   |
      | A    | B  | no         | <rate> |
    And every draw is <draw>
    When 1 day passes
    Then the output expnUAll is <shipments> on day 1

    Examples:
      | kind     | rate | draw  | shipments |
      | direct   | 2    | 0.135 | 0         |
      | direct   | 2    | 0.136 | 1         |
      | direct   | 2    | 0.406 | 1         |
      | direct   | 2    | 0.407 | 2         |
      | indirect | 2    | 0.857 | 3         |
      | indirect | 2    | 0.858 | 4         |
      | direct   | 0    | 0.999 | 0         |
      | direct   | 0.1  | 0.95  | 1         |
      | direct   | 150  | 0.5   | 150       |

  @CON-2 @DRW-2
  Scenario: Each recipient type and each kind has its own count
    Given the units A (Clinical), B and C
    And these direct contacts
      | from | to   | fixed rate | rate |
      | A    | B, C | no         | 2    |
    And these indirect contacts
      | from | to | fixed rate | rate |
      | A    | B  | no         | 2    |
    And every draw is 0.1, except
      | purpose        | unit | other | value |
      | direct.count   | A    | TypeB | 0.3   |
      | direct.count   | A    | TypeC | 0.5   |
      | indirect.count | A    | TypeB | 0.8   |
    When 1 day passes
    Then B is exposed (direct) on day 1
    And C is exposed (direct) on days 1 and 1
    And B is exposed (indirect) on days 1, 1 and 1

  @CON-3
  Scenario Outline: A fixed rate spreads its shipments evenly from day 1
    Given the units A (Clinical) and B
    And these <kind> contacts
      | from | to | rate   | probability |
      | A    | B  | <rate> | 0           |
    When 4 days pass
    Then B is exposed on days <days>

    Examples:
      | kind     | rate | days                      |
      | direct   | 1    | 1 to 4                    |
      | direct   | 2    | 1, 1, 2, 2, 3, 3, 4 and 4 |
      | direct   | 0.5  | 1 and 3                   |
      | indirect | 0.25 | 3                         |
      | indirect | 0.75 | 1 to 3                    |
      | indirect | 1.5  | 1, 1, 2, 3, 3 and 4       |

  @CON-3
  Scenario: A fixed rate counts the days of the run, not those of the infection
    Given the units A (Latent) and B
    And A stays Latent for 1 day
    And these indirect contacts
      | from | to | rate |
      | A    | B  | 0.25 |
    When 5 days pass
    Then B turns Latent on day 4

  @CON-3
  Scenario Outline: Each pair of types has its own rate, in each direction
    Given the units A (Clinical) and B (Clinical)
    And these <kind> contacts
      | from   | to     | rate |
      | <fast> | <slow> | 1    |
      | <slow> | <fast> | 0.5  |
    When 3 days pass
    Then <slow> is exposed on days 1 to 3
    And <fast> is exposed on days 1 and 3

    Examples:
      | kind     | fast | slow |
      | direct   | A    | B    |
      | direct   | B    | A    |
      | indirect | A    | B    |
      | indirect | B    | A    |

  @CON-4 @NUM-7
  Scenario Outline: Movement controls cut a fixed rate, with no other control measure
    Given the units A (Clinical), B and C (Clinical)
    And signs in C are reported from day 2 of signs
    And these <kind> contacts
      | from | to | rate | probability | movement control |
      | A    | B  | 4    | 0           | 1 at 0, 0 at 4   |
    When 7 days pass
    Then the output expnUTypeB goes 4, 4, 3, 2, 1, 0, 0

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-4
  Scenario Outline: Each pair of types has its own movement controls
    Given the units A (Clinical), B, C and D (Clinical)
    And signs in D are reported at once
    And these <kind> contacts
      | from | to        | rate | movement control |
      | A    | <spared>  | 0.25 | 1 at 0, 0 at 1   |
      | A    | <reached> | 0.25 | 1 at 0, 1 at 1   |
    When 4 days pass
    Then <reached> turns Latent on day 4
    And <spared> is Susceptible throughout

    Examples:
      | kind     | reached | spared |
      | direct   | B       | C      |
      | direct   | C       | B      |
      | indirect | B       | C      |
      | indirect | C       | B      |

  @CON-4
  Scenario: Movement controls scale a Poisson rate
    Given the units A (Clinical), B and C (Clinical)
    And signs in C are reported from day 2 of signs
    And these indirect contacts
      | from | to | fixed rate | rate | movement control       |
      | A    | B  | no         | 40   | 0 at 0, 0 at 1, 1 at 2 |
    When 5 days pass
    Then B turns Latent on day 5

  @CON-5
  Scenario Outline: Inside a zone, the zone's movement chart replaces the pair's
    # The zone holds A and B from day 2. Multiplying the two charts would give 1 shipment, not 2.
    Given the units F (Clinical), A (Clinical) and B
    And signs in F are reported at once
    And the zone High of 5 km
    And F becomes a zone focus when detected
    And these <kind> contacts
      | from | to | rate | probability | movement control |
      | A    | B  | 4    | 0           | 1 at 0, 0.5 at 1 |
    And these rules inside zones
      | type | zone | <kind> movement                     |
      | A    | High | 1 at 0, 0.5 at 1, 0.75 at 2, 0 at 3 |
    When 5 days pass
    Then the output expnUTypeB goes 4, 2, 3, 0, 0

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-5 @R-13
  Scenario Outline: Outside the circles, the chart of the pair of types holds
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And the zone High of 3 km
    And these rules inside zones
      | type | zone       | direct movement |
      | A    | Background | 0               |
    When 2 days pass
    Then B is <exposed>

    @with-background_has_no_zone_chart
    Examples:
      | exposed                 |
      | exposed on days 1 and 2 |

    @without-background_has_no_zone_chart
    Examples:
      | exposed       |
      | never exposed |

  @CON-5
  Scenario Outline: The zone's chart is that of the source's type
    Given the units F (Clinical), A (Clinical) and B (Clinical)
    And signs in F are reported at once
    And the zone High of 5 km
    And F becomes a zone focus when detected
    And A makes harmless <kind> contact with B every day
    And B makes harmless <kind> contact with A every day
    And these rules inside zones
      | type     | zone | <kind> movement |
      | <halted> | High | 0               |
      | <free>   | High | 1               |
    When 3 days pass
    Then <halted> is exposed on days 1 to 3
    And <free> is exposed on day 1

    Examples:
      | kind     | halted | free |
      | direct   | A      | B    |
      | direct   | B      | A    |
      | indirect | A      | B    |
      | indirect | B      | A    |

  @CON-5
  Scenario Outline: Each zone has its own chart, and the recipient's zone plays no part
    # A, B and E are in High, C is in Low, and D and G are in the background.
    Given these units
      | unit | x  | state    |
      | F    | 0  | Clinical |
      | A    | 1  | Clinical |
      | B    | 2  |          |
      | C    | 5  | Clinical |
      | D    | 12 | Clinical |
      | E    | -1 |          |
      | G    | -9 |          |
    And signs in F are reported at once
    And the zones High of 3 km and Low of 8 km
    And F becomes a zone focus when detected
    And these <kind> contacts
      | from | to | rate | probability |
      | A    | B  | 4    | 0           |
      | C    | E  | 4    | 0           |
      | D    | G  | 4    | 0           |
    And these rules inside zones
      | type    | zone | <kind> movement |
      | A, C, D | High | <high>          |
      | A, C, D | Low  | <low>           |
    When 2 days pass
    Then the output expnUTypeB goes 4, <from High>
    And the output expnUTypeE goes 4, <from Low>
    And the output expnUTypeG goes 4, 4

    Examples:
      | kind     | high | low  | from High | from Low |
      | direct   | 0.25 | 0.5  | 1         | 2        |
      | indirect | 0.5  | 0.25 | 2         | 1        |

  @CON-5 @R-13
  Scenario Outline: Without a chart for this kind in this zone, the pair's chart applies
    Given the units F (Clinical), A (Clinical) and B
    And signs in F are reported at once
    And the zone High of 5 km
    And F becomes a zone focus when detected
    And these <kind> contacts
      | from | to | rate | probability | movement control |
      | A    | B  | 2    | 0           | 1 at 0, 0.5 at 1 |
    And these <other kind> contacts
      | from | to | rate |
      | A    | B  | 0    |
    And these rules inside zones
      | type | zone | <other kind> movement |
      | A    | High | 0                     |
    When 3 days pass
    Then the output expnUTypeB goes 2, 1, 1

    Examples:
      | kind     | other kind |
      | direct   | indirect   |
      | indirect | direct     |

  @CON-6
  Scenario Outline: The source, Destroyed units and other types receive nothing
    Given these units
      | unit | type   | x   | state     |
      | A    | Cattle | 0   | Clinical  |
      | B    | Cattle | 1   | Destroyed |
      | C    | Swine  | 0.5 |           |
      | D    | Cattle | 6   |           |
    And these <kind> contacts
      | from   | to     | distance |
      | Cattle | Cattle | 0.4      |
    When 2 days pass
    Then D goes through S L
    And C goes through S S

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-6
  Scenario Outline: A diseased or immune unit is a recipient like any other
    Given these units
      | unit | type   | x | state    |
      | A    | Swine  | 0 | Clinical |
      | B    | Cattle | 1 | <state>  |
      | C    | Cattle | 2 |          |
    And Swine make infectious direct contact with Cattle every day
    When 3 days pass
    Then C is Susceptible throughout
    And the output expnUCattle goes 1, 1, 1

    Examples:
      | state          |
      | Latent         |
      | Clinical       |
      | Natural Immune |

  @CON-6
  Scenario: With no possible recipient a shipment leaves no record
    Given the units A (Clinical) and B (Destroyed)
    And A makes infectious direct contact with A and B every day
    When 2 days pass
    Then A and B are never exposed

  @CON-6 @QUA-4
  Scenario: A direct shipment goes past a quarantined unit to the next best
    Given these units
      | unit | type   | x | state    |
      | A    | Swine  | 0 | Clinical |
      | B    | Cattle | 1 | Clinical |
      | C    | Cattle | 2 |          |
    And signs in Cattle are reported from day 2 of signs
    And Swine make infectious direct contact with Cattle every day
    When 5 days pass
    Then C turns Latent on day 4

  @CON-6 @QUA-4
  Scenario: An indirect contact stays with a quarantined unit
    Given these units
      | unit | type   | x | state    |
      | A    | Swine  | 0 | Clinical |
      | B    | Cattle | 1 | Clinical |
      | C    | Cattle | 2 |          |
    And signs in Cattle are reported at once
    And Swine make infectious indirect contact with Cattle every day
    When 4 days pass
    Then C is Susceptible throughout

  @CON-6
  Scenario: A unit receives contacts up to the day that it is destroyed
    Given these units
      | unit | type   | x | state    |
      | A    | Swine  | 0 | Clinical |
      | B    | Cattle | 1 | Clinical |
      | C    | Cattle | 2 |          |
    And signs in Cattle are reported at once
    And Cattle are marked for destruction when detected
    And the destruction capacity is 1
    And Swine make infectious indirect contact with Cattle every day
    When 5 days pass
    Then C turns Latent on day 4

  @CON-7
  Scenario Outline: The recipient is the best match, nearer or farther, however poor
    Given these units
      | unit | type   | x   | y  | state    |
      | A    | Swine  | 0   | 0  | Clinical |
      | B    | Cattle | 2   | 0  |          |
      | C    | Cattle | 0   | -6 |          |
      | D    | Cattle | -40 | 0  |          |
    And these <kind> contacts
      | from  | to     | distance   |
      | Swine | Cattle | <distance> |
    When 2 days pass
    Then <chosen> goes through S L
    And <others> go through S S

    Examples:
      | kind     | distance | chosen | others  |
      | direct   | 0.1      | B      | C and D |
      | direct   | 3.9      | B      | C and D |
      | direct   | 4.1      | C      | B and D |
      | indirect | 22.8     | C      | B and D |
      | indirect | 23.2     | D      | B and C |
      | indirect | 500      | D      | B and C |

  @CON-7
  Scenario Outline: A better match is not missed for lying outside a search box
    # The shipment is for 1 km. B is 2.7 km off, in the corner of a box of 2 km; C is 2.3 km off.
    Given these units
      | unit | type   | x    | y    | state    |
      | A    | Swine  | 0    | 0    | Clinical |
      | B    | Cattle | 1.9  | 1.9  |          |
      | C    | Cattle | <x>  | <y>  |          |
      | D    | Cattle | 300  | 0    |          |
      | E    | Cattle | 0    | 300  |          |
      | F    | Cattle | -300 | -300 |          |
    And these direct contacts
      | from  | to     | distance |
      | Swine | Cattle | 1        |
    When 2 days pass
    Then C goes through S L
    And B goes through S S

    Examples:
      | x   | y    |
      | 2.3 | 0    |
      | 0   | -2.3 |

  @CON-7
  Scenario Outline: Each pair of types has its own distance
    Given these units
      | unit | type   | x  | state    |
      | A    | Swine  | 0  | Clinical |
      | B    | Cattle | 1  |          |
      | C    | Cattle | 5  |          |
      | D    | Sheep  | -1 |          |
      | E    | Sheep  | -5 |          |
    And these <kind> contacts
      | from  | to     | distance    |
      | Swine | Cattle | <to cattle> |
      | Swine | Sheep  | <to sheep>  |
    When 2 days pass
    Then <chosen> go through S L
    And <others> go through S S

    Examples:
      | kind     | to cattle | to sheep | chosen  | others  |
      | direct   | 1         | 5        | B and E | C and D |
      | indirect | 5         | 1        | C and D | B and E |

  @CON-7
  Scenario Outline: The best match is found among hundreds of units
    # No unit of the grid is within 50 m of being 1.2 or 14.5 km from A.
    Given a grid of 20 by 20 Cattle, 1 km apart
    And these units
      | unit   | type   | x    | y    | state    |
      | A      | Swine  | 0    | 0    | Clinical |
      | Near   | Cattle | 0.72 | 0.96 |          |
      | Middle | Cattle | 8.7  | 11.6 |          |
      | Far    | Cattle | 19.5 | 19.5 |          |
    And these direct contacts
      | from  | to     | distance   |
      | Swine | Cattle | <distance> |
    When 2 days pass
    Then <chosen> goes through S L

    Examples:
      | distance | chosen |
      | 1.2      | Near   |
      | 14.5     | Middle |
      | 90       | Far    |

  @CON-7 @DRW-2
  Scenario: Each shipment draws its own distance
    Given these units
      | unit | type   | x | state    |
      | A    | Swine  | 0 | Clinical |
      | B    | Cattle | 2 |          |
      | C    | Cattle | 5 |          |
      | D    | Cattle | 8 |          |
    And these direct contacts
      | from  | to     | rate | distance               |
      | Swine | Cattle | 2    | uniform: min 0, max 10 |
    And every draw is 0.5, except
      | purpose         | ordinal | value |
      | direct.distance | 0       | 0.2   |
      | direct.distance | 1       | 0.8   |
    When 2 days pass
    Then B and D go through S L
    And C goes through S S

  @CON-7
  Scenario Outline: The only possible recipient is chosen, however far away it is
    Given these units
      | unit | x   | state    |
      | A    | 0   | Clinical |
      | B    | 300 |          |
    And these <kind> contacts
      | from | to | distance   |
      | A    | B  | <distance> |
    When 2 days pass
    Then B goes through S L

    Examples:
      | kind     | distance |
      | direct   | 300      |
      | indirect | 1        |

  @CON-7 @rfc
  Scenario: The best match is found in a cluster that lies far from the source
    Given these units
      | unit | type   | x   | state    |
      | A    | Swine  | 0   | Clinical |
      | B    | Cattle | 100 |          |
      | C    | Cattle | 103 |          |
      | D    | Cattle | 106 |          |
    And these direct contacts
      | from  | to     | distance |
      | Swine | Cattle | 103      |
    When 2 days pass
    Then C goes through S L
    And B and D go through S S

  @CON-8
  Scenario Outline: A shipment whose best match is forbidden is dropped, not redirected
    # A and B are in the zone. C, the best match, is outside it.
    Given these units
      | unit | type   | x   | state    |
      | F    | Sheep  | 0   | Clinical |
      | A    | Swine  | 2   | Clinical |
      | B    | Cattle | 0.5 |          |
      | C    | Cattle | 4   |          |
    And signs in Sheep are reported at once
    And the zone High of 3 km
    And Sheep become a zone focus when detected
    And these <kind> contacts
      | from  | to     | rate | distance |
      | Swine | Cattle | 0.25 | 1.9      |
    When 4 days pass
    Then B and C are Susceptible throughout
    And the output expcUAll is 0 on day 4

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-8 @CON-10
  Scenario: A dropped shipment cannot be traced
    Given these units
      | unit | x | state    |
      | F    | 0 | Clinical |
      | A    | 2 | Clinical |
      | B    | 5 |          |
    And signs in F are reported at once
    And the zone High of 3 km
    And F becomes a zone focus when detected
    And A makes harmless indirect contact with B every day
    And signs in A are reported from day 3 of signs
    And this tracing
      | type | contact  |
      | A    | indirect |
    When 3 days pass
    Then B is found by a trace on day 3

  @CON-9
  Scenario Outline: Forbidden recipients leave a tie before one is chosen
    # Only In shares the zone with A. All three are 2 km from it, in any order and of any size.
    Given these units
      | unit     | type   | x    | y    | size    | state    |
      | F        | Sheep  | 0    | 0    | 100     | Clinical |
      | A        | Swine  | 2.5  | 0    | 100     | Clinical |
      | <first>  | Cattle | <x1> | <y1> | <size1> |          |
      | <second> | Cattle | <x2> | <y2> | <size2> |          |
      | <third>  | Cattle | <x3> | <y3> | <size3> |          |
    And signs in Sheep are reported at once
    And the zone High of 3 km
    And Sheep become a zone focus when detected
    And these <kind> contacts
      | from  | to     | rate | distance |
      | Swine | Cattle | 0.25 | 2        |
    When 4 days pass, in each of 6 iterations
    Then In turns Latent on day 4
    And Out and Off are Susceptible throughout

    Examples:
      | kind     | first | x1  | y1 | size1 | second | x2  | y2  | size2 | third | x3  | y3  | size3 |
      | direct   | In    | 0.5 | 0  | 10    | Out    | 4.5 | 0   | 900   | Off   | 3.7 | 1.6 | 900   |
      | direct   | Out   | 4.5 | 0  | 900   | In     | 0.5 | 0   | 10    | Off   | 3.7 | 1.6 | 900   |
      | direct   | Out   | 4.5 | 0  | 900   | Off    | 3.7 | 1.6 | 900   | In    | 0.5 | 0   | 10    |
      | indirect | In    | 0.5 | 0  | 100   | Out    | 4.5 | 0   | 100   | Off   | 3.7 | 1.6 | 100   |
      | indirect | Out   | 4.5 | 0  | 100   | Off    | 3.7 | 1.6 | 100   | In    | 0.5 | 0   | 100   |

  @CON-9
  Scenario Outline: Of two tied recipients the allowed one is chosen, whichever is listed first
    Given these units
      | unit     | type   | x    | state    |
      | F        | Sheep  | 0    | Clinical |
      | A        | Swine  | 2    | Clinical |
      | <first>  | Cattle | <x1> |          |
      | <second> | Cattle | <x2> |          |
    And signs in Sheep are reported at once
    And the zone High of 3 km
    And Sheep become a zone focus when detected
    And these <kind> contacts
      | from  | to     | rate | distance |
      | Swine | Cattle | 0.25 | 1.5      |
    When 4 days pass, in each of 8 iterations
    Then In turns Latent on day 4
    And Out is Susceptible throughout

    Examples:
      | kind     | first | x1  | second | x2  |
      | direct   | In    | 0.5 | Out    | 3.5 |
      | direct   | Out   | 3.5 | In     | 0.5 |
      | indirect | In    | 0.5 | Out    | 3.5 |
      | indirect | Out   | 3.5 | In     | 0.5 |

  @CON-9
  Scenario: If all tied recipients are forbidden, the shipment is dropped
    Given these units
      | unit | type   | x   | y   | state    |
      | F    | Sheep  | 0   | 0   | Clinical |
      | A    | Swine  | 2.5 | 0   | Clinical |
      | B    | Cattle | 4.5 | 0   |          |
      | C    | Cattle | 3.7 | 1.6 |          |
      | D    | Cattle | 1   | 0   |          |
    And signs in Sheep are reported at once
    And the zone High of 3 km
    And Sheep become a zone focus when detected
    And these direct contacts
      | from  | to     | rate | distance |
      | Swine | Cattle | 0.25 | 2        |
    When 4 days pass
    Then B, C and D are Susceptible throughout

  @CON-9
  Scenario: A shipment goes to just one of the tied recipients
    Given these units
      | unit | type   | x  | state    |
      | A    | Swine  | 0  | Clinical |
      | B    | Cattle | 2  |          |
      | C    | Cattle | -2 |          |
    And Swine make infectious direct contact with Cattle every day
    When 2 days pass, in each of 4 iterations
    Then the output tsdULat goes 0, 1

  @CON-9 @NUM-6 @exact-draws
  Scenario Outline: Tied recipients are weighted by size, in order of id
    # By id, 10 comes before 9. It has a quarter of the animals.
    Given these units
      | unit | type   | x  | size | state    |
      | A    | Swine  | 0  | 100  | Clinical |
      | 9    | Cattle | 2  | 300  |          |
      | 10   | Cattle | -2 | 100  |          |
    And Swine make infectious direct contact with Cattle every day
    And every draw is <draw>
    When 2 days pass
    Then <chosen> goes through S L
    And <other> goes through S S

    Examples:
      | draw  | chosen | other |
      | 0.249 | 10     | 9     |
      | 0.25  | 9      | 10    |

  @CON-9 @MAP-3 @R-3 @exact-draws
  Scenario Outline: Gaps within ten metres tie, on either side of the distance
    Given these units
      | unit | type   | x   | state    |
      | A    | Swine  | 0   | Clinical |
      | B    | Cattle | 4   |          |
      | C    | Cattle | <x> |          |
    And these direct contacts
      | from  | to     | distance |
      | Swine | Cattle | 5        |
    And every draw is <draw>
    When 2 days pass
    Then <chosen> goes through S L

    Examples:
      | x      | draw | chosen |
      | 6      | 0.4  | B      |
      | 6      | 0.6  | C      |
      | 6.009  | 0.6  | C      |
      | 6.011  | 0.6  | B      |
      | 5.991  | 0.4  | B      |
      | 5.989  | 0.4  | C      |
      | -3.991 | 0.6  | C      |
      | -3.989 | 0.6  | B      |

  @CON-10
  Scenario Outline: A contact is an exposure, whether or not it can infect
    Given the units A (Clinical), B, C (Latent) and D (Natural Immune)
    And A makes harmless <kind> contact with B every day
    And A makes infectious <kind> contact with C and D every day
    When 2 days pass
    Then B, C and D are exposed (<kind>) on days 1 and 2

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-10
  Scenario Outline: A contact can be traced, whether or not it can infect
    Given the units A (Clinical) and B (<state>)
    And A makes <sort> direct contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact |
      | A    | direct  |
    When 1 day passes
    Then B is found by a trace on day 1

    Examples:
      | sort       | state          |
      | harmless   | Susceptible    |
      | harmless   | Latent         |
      | infectious | Latent         |
      | infectious | Natural Immune |

  @CON-11
  Scenario Outline: Each pair of types has its own probability of infection
    Given the units A (Clinical), B and C
    And A makes infectious <kind> contact with <infected> every day
    And A makes harmless <kind> contact with <spared> every day
    When 3 days pass
    Then <infected> turns Latent on day 2
    And <spared> is Susceptible throughout

    Examples:
      | kind     | infected | spared |
      | direct   | B        | C      |
      | direct   | C        | B      |
      | indirect | B        | C      |
      | indirect | C        | B      |

  @CON-11
  Scenario Outline: The two kinds of contact have their own probabilities
    Given the units A (Clinical) and B
    And A makes harmless <harmless> contact with B every day
    And A makes infectious <infectious> contact with B every 4 days from day 3
    When 4 days pass
    Then B turns Latent on day 4

    Examples:
      | harmless | infectious |
      | direct   | indirect   |
      | indirect | direct     |

  @CON-11 @NUM-5
  Scenario Outline: A contact infects when the draw is below the probability
    Given the units A (Clinical), B, C and D
    And these <kind> contacts
      | from | to | probability |
      | A    | B  | 0.501       |
      | A    | C  | 0.5         |
      | A    | D  | 0.499       |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S L
    And C and D go through S S

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-11 @DRW-2
  Scenario: Adequacy is drawn for each shipment, whatever the recipient's state
    Given the units A (Clinical) and B (Natural Immune)
    And these direct contacts
      | from | to | rate | probability |
      | A    | B  | 2    | 0.5         |
    And every draw is 0.9, except
      | purpose        | ordinal | value |
      | direct.infects | 1       | 0.1   |
    When 1 day passes
    Then the exposure events are
      | day | source | recipient | cause  | adequate |
      | 1   | A      | B         | direct | no       |
      | 1   | A      | B         | direct | yes      |

  @CON-11
  Scenario Outline: A certain exposure is adequate, whatever the recipient's state
    Given the units A (Clinical) and B (<state>)
    And A makes infectious direct contact with B every day
    When 1 day passes
    Then the output adqnUAll goes 1

    Examples:
      | state          |
      | Latent         |
      | Natural Immune |

  @CON-12
  Scenario Outline: With a shipment size, the chance is that of shipping an infected animal
    # Of 10 animals, 2 are infected. Shipping 2, 3 or 9 gives the chances 17/45, 8/15 and 1.
    Given these units
      | unit | size | state    |
      | A    | 10   | Clinical |
      | B    | 100  |          |
    And this disease
      | type | prevalence         |
      | A    | 0.2 at 0, 0.2 at 1 |
    And these direct contacts
      | from | to | probability   | proportion shipped |
      | A    | B  | <probability> | <proportion>       |
    And every draw is <draw>
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | probability | proportion | draw  | state |
      | 1           | 0.2        | 0.5   | S     |
      | 0           | 0.3        | 0.5   | L     |
      | 0           | 0.3        | 0.533 | L     |
      | 1           | 0.3        | 0.534 | S     |
      | 0           | 0.9        | 0.999 | L     |
      | 0           | 0.01       | 0.19  | L     |
      | 1           | 0.01       | 0.21  | S     |

    Examples:
      | probability | proportion | draw  | state |
      | 0           | 0.25       | 0.5   | L     |
      | 1           | 0.24       | 0.5   | S     |
      | 0           | 1.5        | 0.999 | L     |

  @CON-12 @NUM-3
  Scenario Outline: The number of infected animals is rounded
    Given these units
      | unit | size | state    |
      | A    | 10   | Clinical |
      | B    | 100  |          |
    And this disease
      | type | prevalence                           |
      | A    | <prevalence> at 0, <prevalence> at 1 |
    And these direct contacts
      | from | to | proportion shipped |
      | A    | B  | 1                  |
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | prevalence | state |
      | 0.04       | S     |
      | 0.06       | L     |

  @CON-12
  Scenario Outline: Without a shipment size, the edition says whether prevalence is the chance
    Given the units A (Clinical) and B
    And this disease
      | type | prevalence                           |
      | A    | <prevalence> at 0, <prevalence> at 1 |
    And these direct contacts
      | from | to | probability   |
      | A    | B  | <probability> |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S <state>

    @rfc @naadsm-3 @adsm
    Examples:
      | prevalence | probability | state |
      | 0.51       | 0.1         | L     |
      | 0.49       | 1           | S     |

    @naadsm-4
    Examples:
      | prevalence | probability | state |
      | 0.9        | 0.1         | S     |
      | 0.1        | 0.9         | L     |

  @CON-12
  Scenario: Prevalence has no effect on indirect contact
    Given the units A (Clinical), B (Clinical), C and D
    And this disease
      | type | prevalence           |
      | A    | 0.01 at 0, 0.01 at 1 |
      | B    | 1 at 0, 1 at 1       |
    And A makes infectious indirect contact with C every day
    And B makes harmless indirect contact with D every day
    When 2 days pass
    Then C goes through S L
    And D goes through S S

  @CON-12
  Scenario: Without a prevalence chart, the shipment size plays no part
    Given the units A (Clinical) and B
    And these direct contacts
      | from | to | probability | proportion shipped |
      | A    | B  | 0           | 1                  |
    When 2 days pass
    Then B is Susceptible throughout

  @CON-13
  Scenario Outline: A shipment infects on the day that it arrives
    Given the units A (Clinical), B and C
    And these <kind> contacts
      | from | to | delay |
      | A    | B  | 1     |
      | A    | C  | 3     |
    When 5 days pass
    Then B turns Latent on day 3
    And C turns Latent on day 5

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @CON-13 @R-10 @without-susceptible_only_on_arrival
  Scenario: A shipment sent to an immune unit does not infect it on arrival
    Given the units A (Clinical) and B (Natural Immune)
    And B stays Natural Immune for 2 days
    And these direct contacts
      | from | to | delay |
      | A    | B  | 2     |
    When 6 days pass
    Then B goes through N N S S S L

  @CON-13 @R-10 @with-susceptible_only_on_arrival
  Scenario: A shipment sent to an immune unit infects it if the immunity ends on the way
    Given the units A (Clinical) and B (Natural Immune)
    And B stays Natural Immune for 2 days
    And these direct contacts
      | from | to | delay |
      | A    | B  | 2     |
    When 4 days pass
    Then B goes through N N S L

  @CON-13 @R-10
  Scenario: A shipment that arrives at an infected unit does nothing
    Given the units A (Clinical) and B
    And the outbreak goes on elsewhere
    And A stays Clinical for 2 days
    And this disease
      | type | latent | subclinical | clinical | immune |
      | B    | 2      | 0           | 0        | 0      |
    And these direct contacts
      | from | to | delay |
      | A    | B  | 2     |
    When 7 days pass
    Then B goes through S S S L L S S

  @CON-13
  Scenario: Neither quarantine nor the source's recovery stops a shipment on its way
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And signs in A are reported at once
    And these direct contacts
      | from | to | delay |
      | A    | B  | 3     |
    When 5 days pass
    Then B turns Latent on day 5

  @CON-13
  Scenario Outline: The edition says on which day a delayed exposure is dated
    Given the units A (Clinical) and B
    And these direct contacts
      | from | to | rate | probability   | delay |
      | A    | B  | 0.25 | <probability> | 2     |
    When 6 days pass
    Then B is exposed on day <day>

    @rfc @naadsm-4
    Examples:
      | probability | day |
      | 1           | 3   |
      | 0           | 3   |

    @naadsm-3 @adsm
    Examples:
      | probability | day |
      | 1           | 5   |
      | 0           | 5   |

  @CON-13 @TRC-4
  Scenario Outline: A delayed shipment is traceable from the day that it is dated
    Given the units A (Clinical) and B
    And these indirect contacts
      | from | to | rate | probability | delay |
      | A    | B  | 0.25 | 0           | 2     |
    And signs in A are reported from day <detection> of signs
    And this tracing
      | type | contact  | period |
      | A    | indirect | 1      |
    When 6 days pass
    Then B is <outcome>

    @rfc @naadsm-4
    Examples:
      | detection | outcome                   |
      | 4         | found by a trace on day 4 |
      | 6         | never found by a trace    |

    @naadsm-3 @adsm
    Examples:
      | detection | outcome                   |
      | 4         | never found by a trace    |
      | 6         | found by a trace on day 6 |

  @CON-13 @QUA-4
  Scenario: A shipment on its way infects a recipient that has been quarantined since
    Given the units A (Clinical) and B
    And signs in A are reported at once
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And these direct contacts
      | from | to | delay |
      | A    | B  | 3     |
    When 5 days pass
    Then B turns Latent on day 5

  @CON-14
  Scenario: Trace-in finds an uninfected source only if such units make contacts
    Given the units A and B (Clinical)
    And uninfected units make contacts too
    And A makes infectious direct contact with B every 4 days from day 3
    And signs in B are reported from day 4 of signs
    And this tracing
      | type | contact | trace in |
      | B    | direct  | yes      |
    When 4 days pass
    Then A is found by a trace on day 4

  @CON-14
  Scenario: Movements infect nobody, have no delay, and are no exposures
    Given the units A, B (Latent), C (Natural Immune), D (Destroyed), E (Dead) and R
    And uninfected units make contacts too
    And these indirect contacts
      | from          | to | rate | delay |
      | A, B, C, D, E | R  | 0.25 | 1     |
    When 5 days pass
    Then the movement events are
      | day | source | recipient | kind     |
      | 3   | A      | R         | indirect |
      | 3   | B      | R         | indirect |
      | 3   | C      | R         | indirect |
    And R is never exposed
    And R is Susceptible throughout

  @CON-14
  Scenario: Sources still infect when uninfected units make contacts
    Given the units A (Clinical) and B
    And uninfected units make contacts too
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S L
    And there are no movement events

  @CON-14 @QUA-4
  Scenario: Quarantine stops the direct movements of an uninfected unit
    Given the units A and B
    And the outbreak goes on elsewhere
    And uninfected units make contacts too
    And A is already quarantined
    And A makes harmless direct contact with B every day
    And A makes harmless indirect contact with B every day
    When 1 day passes
    Then the movement events are
      | day | source | kind     |
      | 1   | A      | indirect |

  @CON-14
  Scenario Outline: Dead and Destroyed units make no contacts for a trace to find
    Given the units A (Clinical) and B (<state>)
    And uninfected units make contacts too
    And B makes harmless indirect contact with A every day
    And signs in A are reported at once
    And this tracing
      | type | contact  | trace in |
      | A    | indirect | yes      |
    When 1 day passes
    Then B is <outcome>

    Examples:
      | state          | outcome                   |
      | Natural Immune | found by a trace on day 1 |
      | Dead           | never sought by a trace   |
      | Destroyed      | never sought by a trace   |
