Feature: Zones
  Circles around detected and traced units merge into areas, which contacts cannot leave.

  Units of the type Focus are detected on day 1, so that their zones stand from day 2.

  @ZON-1
  Scenario: From the day after detection, a unit is in the smallest circle that covers it
    Given these units
      | unit | type  | x    | y   | state    |
      | F    | Focus | 0    | 0   | Clinical |
      | A    |       | 0    | 2.8 |          |
      | B    |       | -3.2 | 0   |          |
      | C    |       | 5    | -5  |          |
      | D    |       | 6    | 6   |          |
    And signs in Focus are reported from day 2 of signs
    And Focus becomes a zone focus when detected
    And the zones High of 3 km and Low of 8 km
    When 3 days pass
    Then F and A enter the zone High on day 3
    And B and C enter the zone Low on day 3
    And B, C and D never enter the zone High
    And A and D never enter the zone Low

  @ZON-1
  Scenario: A zone is a true circle, not a polygon
    # Both units lie midway between two corners of a 20-sided outline, which there is 9.88 km out.
    Given these units
      | unit | type  | x     | y     | state    |
      | F    | Focus | 0     | 0     | Clinical |
      | A    |       | 7.035 | 7.035 |          |
      | B    |       | -7.11 | 7.11  |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zone High of 10 km
    When 2 days pass
    Then A enters the zone High on day 2
    And B never enters the zone High

  @ZON-1
  Scenario: A unit moves up to a higher level, and never down
    Given these units
      | unit | x | state    |
      | F    | 0 | Clinical |
      | G    | 6 | Clinical |
      | A    | 1 |          |
      | B    | 5 |          |
    And signs in F are reported at once
    And signs in G are reported from day 2 of signs
    And F and G become a zone focus when detected
    And the zones High of 2 km and Low of 8 km
    When 4 days pass
    Then the output unitsInZoneHighTypeA goes 0, 1, 1, 1
    And the output unitsInZoneHighTypeB goes 0, 0, 1, 1
    And the output unitsInZoneLowTypeB goes 0, 1, 0, 0

  @ZON-1
  Scenario: A zone outlasts the infection of its focus
    Given the units F (Clinical) and A
    And the outbreak goes on elsewhere
    And this disease
      | type | clinical | immune |
      | F    | 1        | 1      |
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zone High of 3 km
    When 5 days pass
    Then the output unitsInZoneHigh goes 0, 2, 2, 2, 2

  @ZON-1 @MAP-3
  Scenario: A circle holds units up to ten metres beyond its radius
    Given these units
      | unit | x      | state    |
      | F    | 0      | Clinical |
      | A    | 3.009  |          |
      | B    | -3.011 |          |
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zone High of 3 km
    When 2 days pass
    Then A enters the zone High on day 2
    And B never enters the zone High

  @ZON-1
  Scenario: A focus inside a zone has circles of its own
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 2 | Clinical |
      | C    | 4 |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And the zone High of 3 km
    And A and B become a zone focus when detected
    When 4 days pass
    Then C enters the zone High on day 4

  @ZON-1 @rfc
  Scenario: A focus has its wider circles, though its smallest takes in no new unit
    Given these units
      | unit | x   | state    |
      | F    | 0   | Clinical |
      | G    | 2   | Clinical |
      | A    | 9.5 |          |
    And signs in F are reported at once
    And signs in G are reported from day 2 of signs
    And F and G become a zone focus when detected
    And the zones High of 3 km and Low of 8 km
    When 3 days pass
    Then A enters the zone Low on day 3

  @ZON-2
  Scenario Outline: The detected unit's type says whether it becomes a focus
    Given the units A (Clinical) and B (Clinical)
    And signs in A and B are reported at once
    And <focus> becomes a zone focus when detected
    And the zone High of 0.4 km
    When 2 days pass
    Then <focus> enters the zone High on day 2
    And <other> never enters the zone High
    And <focus> is made a focus (detected) on day 1

    Examples:
      | focus | other |
      | A     | B     |
      | B     | A     |

  @ZON-2 @DET-5
  Scenario Outline: A unit detected as dead becomes a focus, unless it is one already
    Given the units A (Clinical) and B
    And the outbreak goes on elsewhere
    And A dies after 2 days of signs
    And signs in A are <signs>
    And A becomes a zone focus when detected
    And the zone High of 3 km
    When 5 days pass
    Then B enters the zone High on day <zone>
    And A is made a focus on day <focus>

    Examples:
      | signs            | focus | zone |
      | never seen       | 3     | 4    |
      | reported at once | 1     | 2    |

  @ZON-3
  Scenario Outline: Each type and route says whether a found unit becomes a focus
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And <source> make harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in |
      | A    | any     | yes      |
    And the zone High of 0.4 km
    And this response to traces
      | type       | route   | zone focus |
      | A, <other> | any     | yes        |
      | <other>    | <route> | no         |
      | <focus>    | <route> | yes        |
    When 2 days pass
    Then <focus> enters the zone High on day 2
    And A and <other> never enter the zone High

    Examples:
      | kind     | source  | recipient | route        | focus | other |
      | direct   | A       | B and C   | direct-out   | B     | C     |
      | direct   | B and C | A         | direct-in    | C     | B     |
      | indirect | A       | B and C   | indirect-out | C     | B     |
      | indirect | B and C | A         | indirect-in  | B     | C     |

  @ZON-3
  Scenario Outline: Each type and kind of contact says whether a found unit becomes a focus
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And <source> make harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in |
      | A    | any     | yes      |
    And the zone High of 0.4 km
    And this response to traces
      | type       | route                             | zone focus |
      | A, <focus> | <kind>-out, <kind>-in             | yes        |
      | <other>    | <other kind>-out, <other kind>-in | yes        |
    When 2 days pass
    Then <focus> enters the zone High on day 2
    And A and <other> never enter the zone High

    Examples:
      | kind     | other kind | source  | recipient | focus | other |
      | direct   | indirect   | A       | B and C   | B     | C     |
      | direct   | indirect   | B and C | A         | C     | B     |
      | indirect | direct     | A       | B and C   | C     | B     |
      | indirect | direct     | B and C | A         | B     | C     |

  @ZON-3 @TRC-8 @R-18 @without-destroyed_unit_ends_the_trace
  Scenario: A unit that is Destroyed when a trace finds it still becomes a focus
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the destruction capacity is 1
    And this tracing
      | type | contact | delay |
      | A    | direct  | 3     |
    And the zone High of 0.4 km
    And this response to traces
      | type | route      | zone focus |
      | B    | direct-out | yes        |
    When 5 days pass
    Then B enters the zone High on day 5

  @TRC-8 @ZON-3 @QUA-2 @R-18 @with-destroyed_unit_ends_the_trace
  Scenario Outline: Nothing follows for a unit that shows as Destroyed when a trace finds it
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And quarantine is off
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the destruction capacity is 1
    And this tracing
      | type | contact | delay   |
      | A    | direct  | <delay> |
    And the zone High of 0.4 km
    And this response to traces
      | type | route      | zone focus |
      | B    | direct-out | yes        |
    When 5 days pass
    Then B <zone>
    And B is <quarantine>

    Examples:
      | delay | zone                          | quarantine                 |
      | 2     | never enters the zone High    | never put in quarantine    |
      | 1     | enters the zone High on day 3 | put in quarantine on day 3 |

  @ZON-3 @TRC-6
  Scenario: A healthy unit becomes a focus when a delayed trace reaches it
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact | delay |
      | A    | direct  | 2     |
    And the zone High of 0.4 km
    And this response to traces
      | type | route      | zone focus |
      | B    | direct-out | yes        |
    When 4 days pass
    Then B enters the zone High on day 4
    And B is made a focus (traced) on day 3

  @ZON-4
  Scenario Outline: Each zone's circles merge on their own
    Given these units
      | unit | type  | x       | state    |
      | F    | Focus | 0       | Clinical |
      | G    | Focus | <apart> | Clinical |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zones High of 2 km and Low of 5 km
    When 2 days pass
    Then the output num-separate-areasHigh is <high> on day 2
    And the output num-separate-areasLow is <low> on day 2

    Examples:
      | apart | high | low |
      | 3.5   | 1    | 1   |
      | 4.5   | 2    | 1   |
      | 9.5   | 2    | 1   |
      | 10.5  | 2    | 2   |

    Examples:
      | apart | high | low |
      | 4.019 | 1    | 1   |
      | 4.021 | 2    | 1   |

  @ZON-4
  Scenario: Two foci at one place make one area
    Given these units
      | unit | type  | x | state    |
      | F    | Focus | 0 | Clinical |
      | G    | Focus | 0 | Clinical |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zone High of 2 km
    When 2 days pass
    Then the output num-separate-areasHigh is 1 on day 2

  @ZON-4 @ZON-6
  Scenario: A new circle joins two areas, and opens the way between them
    Given these units
      | unit | type  | x  | state    |
      | F    | Focus | 0  | Clinical |
      | G    | Focus | 6  | Clinical |
      | H    |       | 3  | Clinical |
      | A    |       | -1 | Clinical |
      | B    |       | 7  |          |
    And signs in Focus are reported at once
    And signs in H are reported from day 3 of signs
    And Focus and H become a zone focus when detected
    And the zone High of 2 km
    And A makes harmless indirect contact with B every day
    When 5 days pass
    Then the output num-separate-areasHigh goes 0, 2, 2, 1, 1
    And B is exposed on days 1, 4 and 5

  @ZON-5
  Scenario Outline: Ground is absorbed on the day that a ring of circles closes around it
    # Four circles of 3 km stand at the corners of a square of 5 km. Its centre is 3.5 km from each.
    Given these units
      | unit | type  | x   | y    | state    |
      | F    | Focus | 0   | 0    | Clinical |
      | G    | Focus | 5   | 0    | Clinical |
      | H    | Focus | 5   | 5    | Clinical |
      | I    |       | 0   | 5    | Clinical |
      | A    |       | 2.5 | 2.5  |          |
      | B    |       | 2.5 | -2.5 |          |
    And signs in Focus are reported at once
    And signs in I are reported from day 3 of signs
    And Focus and I become a zone focus when detected
    And the zones <zones>
    When 4 days pass
    Then A enters the zone High on day 4
    And B never enters the zone High

    Examples:
      | zones                        |
      | High of 3 km                 |
      | High of 3 km and Low of 9 km |

  @ZON-5 @ZON-6
  Scenario: Absorbed ground belongs to the area around it
    Given these units
      | unit | type  | x   | y   | state    |
      | F    | Focus | 0   | 0   | Clinical |
      | G    | Focus | 5   | 0   | Clinical |
      | H    | Focus | 5   | 5   | Clinical |
      | I    | Focus | 0   | 5   | Clinical |
      | A    |       | 2.5 | 2.5 | Clinical |
      | B    |       | -1  | 0   |          |
      | C    |       | 20  | 0   |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zone High of 3 km
    And A makes infectious direct contact with B and C every 4 days from day 3
    When 4 days pass
    Then B turns Latent on day 4
    And C is Susceptible throughout

  @ZON-5
  Scenario: An outer zone absorbs its hole without raising it to the inner zone
    Given these units
      | unit | type  | x   | y   | state    |
      | F    | Focus | 0   | 0   | Clinical |
      | G    | Focus | 5   | 0   | Clinical |
      | H    | Focus | 5   | 5   | Clinical |
      | I    | Focus | 0   | 5   | Clinical |
      | A    |       | 2.5 | 2.5 |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zones High of 1 km and Low of 3 km
    When 2 days pass
    Then A enters the zone Low on day 2
    And A never enters the zone High

  @ZON-5
  Scenario Outline: A separate area in a hole becomes part of the area around it
    # Twelve circles of 2.2 km ring a square of 12 km. The one at its centre touches none of them.
    Given these units
      | unit | type  | x  | y  | state    |
      | F1   | Focus | -6 | -6 | Clinical |
      | F2   | Focus | -2 | -6 | Clinical |
      | F3   | Focus | 2  | -6 | Clinical |
      | F4   | Focus | 6  | -6 | Clinical |
      | F5   | Focus | 6  | -2 | Clinical |
      | F6   | Focus | 6  | 2  | Clinical |
      | F7   | Focus | 6  | 6  | Clinical |
      | F8   | Focus | 2  | 6  | Clinical |
      | F9   | Focus | -2 | 6  | Clinical |
      | F10  | Focus | -6 | 6  | Clinical |
      | F11  | Focus | -6 | 2  | Clinical |
      | F12  | Focus | -6 | -2 | Clinical |
      | A    |       | 0  | 0  | Clinical |
      | B    |       | 7  | 2  |          |
    And signs in Focus are reported from day <ring> of signs
    And signs in A are reported from day <centre> of signs
    And Focus and A become a zone focus when detected
    And the zones High of 0.5 km and Low of 2.2 km
    And these units
      | unit | x | y | state    |
      | C    | 1 | 0 | Clinical |
    And C makes infectious indirect contact with B every 4 days from day 3
    When 4 days pass
    Then the output num-separate-areasLow is 1 on day 3
    And the output unitsInZoneHighTypeA is 1 on day 3
    And B turns Latent on day 4

    Examples:
      | ring | centre |
      | 2    | 1      |
      | 1    | 2      |
      | 1    | 1      |

  @ZON-6
  Scenario Outline: Within a level, contact stays within one area
    Given these units
      | unit | type  | x            | state    |
      | F    | Focus | 0            | Clinical |
      | G    | Focus | 20           | Clinical |
      | A    |       | <source>     | Clinical |
      | B    |       | <same area>  |          |
      | C    |       | <other area> |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zones High of 2 km and Low of 5 km
    And A makes infectious <kind> contact with B and C every 4 days from day 3
    When 4 days pass
    Then B turns Latent on day 4
    And C is Susceptible throughout

    Examples:
      | kind     | source | same area | other area |
      | direct   | 1      | -1        | 19         |
      | indirect | 1      | -1        | 19         |
      | direct   | 4      | -4        | 16         |
      | indirect | 4      | -4        | 16         |

  @ZON-6
  Scenario: Inner areas stay apart although their outer circles have merged
    Given these units
      | unit | type  | x  | y | state    |
      | F    | Focus | 0  | 0 | Clinical |
      | G    | Focus | 7  | 0 | Clinical |
      | A    |       | 1  | 0 | Clinical |
      | B    |       | 6  | 0 |          |
      | C    |       | -4 | 0 | Clinical |
      | D    |       | 11 | 0 |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zones High of 2 km and Low of 5 km
    And A makes infectious direct contact with B every 4 days from day 3
    And C makes infectious direct contact with D every 4 days from day 3
    When 4 days pass
    Then B is Susceptible throughout
    And D turns Latent on day 4

  @ZON-6
  Scenario Outline: Contact within the background may cross a zone
    Given these units
      | unit | type  | x  | state    |
      | F    | Focus | 0  | Clinical |
      | A    |       | -5 | Clinical |
      | B    |       | 5  |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zone High of 3 km
    And A makes infectious <kind> contact with B every 4 days from day 3
    When 4 days pass
    Then B turns Latent on day 4

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @ZON-7 @R-4
  Scenario Outline: Contact goes one level in, never two, and never out
    # The units at 1, 3, 5 and 8 km are in High, Medium, Low and the background.
    Given these units
      | unit | type  | x         | state    |
      | F    | Focus | 0         | Clinical |
      | A    |       | -<source> | Clinical |
      | H    |       | 1         |          |
      | M    |       | 3         |          |
      | L    |       | 5         |          |
      | B    |       | 8         |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zones High of 2 km, Medium of 4 km and Low of 6 km
    And A makes infectious <kind> contact with <allowed> every 4 days from day 3
    And A makes infectious <kind> contact with <forbidden> every 4 days from day 3
    When 4 days pass
    Then <allowed> turn Latent on day 4
    And <forbidden> are Susceptible throughout

    Examples:
      | kind     | source | allowed | forbidden  |
      | direct   | 1      | H       | M, L and B |
      | direct   | 3      | H       | L and B    |
      | direct   | 5      | M       | H and B    |
      | direct   | 8      | B       | H and M    |
      | indirect | 1      | H       | M, L and B |
      | indirect | 3      | H       | L and B    |
      | indirect | 5      | M       | H and B    |
      | indirect | 8      | B       | H and M    |

  @ZON-7 @R-22 @rfc
  Scenario Outline: Contact goes from the background into the outermost zone
    Given these units
      | unit | x  | state    |
      | F    | 0  | Clinical |
      | A    | -8 | Clinical |
      | L    | 5  |          |
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zones High of 2 km and Low of 6 km
    And A makes infectious <kind> contact with L every 4 days from day 3
    When 4 days pass
    Then L turns Latent on day 4

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @ZON-7 @R-22 @naadsm-3 @naadsm-4 @adsm
  Scenario Outline: The released programs let nothing in from the background
    Given these units
      | unit | x  | state    |
      | F    | 0  | Clinical |
      | A    | -8 | Clinical |
      | L    | 5  |          |
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zones High of 2 km and Low of 6 km
    And A makes infectious <kind> contact with L every 4 days from day 3
    When 4 days pass
    Then L is Susceptible throughout

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @ZON-7
  Scenario Outline: Contact goes inward only inside the source's own area
    Given these units
      | unit | type  | x           | state    |
      | F    | Focus | 0           | Clinical |
      | G    | Focus | <apart>     | Clinical |
      | A    |       | -4          | Clinical |
      | B    |       | <recipient> |          |
    And signs in Focus are reported at once
    And Focus becomes a zone focus when detected
    And the zones High of 2 km and Low of 5 km
    And A makes infectious direct contact with B every 4 days from day 3
    When 4 days pass
    Then B goes through S S S <state>

    Examples:
      | apart | recipient | state |
      | 7     | 8         | L     |
      | 20    | 19        | S     |

  @ZON-7 @DAY-1
  Scenario: Contact can leave a zone up to the day of the detection that brings it
    Given these units
      | unit | x | state    |
      | F    | 0 | Clinical |
      | A    | 1 | Clinical |
      | B    | 5 |          |
    And signs in F are reported from day 2 of signs
    And F becomes a zone focus when detected
    And the zone High of 3 km
    And A makes harmless indirect contact with B every day
    When 4 days pass
    Then B is exposed on days 1 and 2
