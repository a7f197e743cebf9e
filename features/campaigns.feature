Feature: Vaccination campaigns
  Triggers turn vaccination on and off, and crews serve the rings around detected units in turn.

  Background:
    Given the outbreak goes on elsewhere

  @CAM-1
  Scenario Outline: A ring leaves out the units inside it, and a circle does not
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | P    | 1 | 100  |          |
      | Q    | 3 | 100  |          |
      | R    | 5 | 100  |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 4      | <inner>      |
    When 3 days pass
    Then P goes through <P>
    And Q goes through S S V
    And R goes through S S S

    Examples:
      | inner | P     |
      |       | S S V |
      | 2     | S S S |

  @CAM-1
  Scenario: Rings for one pair of types merge into the widest
    Given these units
      | unit | x   | size | state    |
      | A    | 0   | 100  | Clinical |
      | P    | 0.5 | 100  |          |
      | Q    | 2.5 | 100  |          |
      | R    | 3.5 | 100  |          |
      | T    | 4.5 | 100  |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 2      | 1            |
      | 4      | 3            |
    When 3 days pass
    Then Q and R are vaccinated on day 2
    And P and T are never vaccinated

  @CAM-1
  Scenario: A circle and a ring do not merge
    Given these units
      | unit | x   | size | state    |
      | A    | 0   | 100  | Clinical |
      | P    | 0.5 | 100  |          |
      | Q    | 2   | 100  |          |
      | R    | 3.5 | 100  |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 1      |              |
      | 4      | 3            |
    When 3 days pass
    Then P and R are vaccinated on day 2
    And Q is never vaccinated

  @CAM-1
  Scenario: A rule applies only from and to its own types
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | B    | 1 | 100  | Clinical |
      | P    | 2 | 100  |          |
      | Q    | 3 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | around | taking in | radius |
      | A      | P         | 9      |
    And these vaccination rings
      | around | taking in | radius |
      | B      | Q         | 9      |
    When 4 days pass
    Then P is vaccinated on day 2
    And Q is vaccinated on day 3

  @CAM-1 @MAP-3
  Scenario: Both edges of a ring have 10 m of slack
    Given these units
      | unit | x     | size | state    |
      | A    | 0     | 100  | Clinical |
      | P    | 1.98  | 100  |          |
      | Q    | 1.995 | 100  |          |
      | R    | 4.005 | 100  |          |
      | T    | 4.02  | 100  |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 4      | 2            |
    When 3 days pass
    Then Q and R are vaccinated on day 2
    And P and T are never vaccinated

  @CAM-2
  Scenario: A unit gets one request a day, and keeps those of earlier days
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | B    | 2 | 100  | Clinical |
      | C    | 3 | 100  | Clinical |
      | P    | 1 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported at once
    And signs in C are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0
    And the campaign has these rings
      | taking in | radius |
      | P         | 9      |
    When 3 days pass
    Then the output vacwUAll goes 1, 2, 2

  @CAM-2 @VAC-3
  Scenario Outline: A detected unit loses its requests unless its type is vaccinated when detected
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | B    | 1 | 100  | Clinical |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 9 at 2
    And the campaign has these rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And this vaccination policy
      | type | detected units |
      | B    | <policy>       |
    When 4 days pass
    Then the output vacwUAll goes <waiting>
    And the output vacnUAll goes <doses>

    Examples:
      | policy    | waiting    | doses      |
      | skip      | 1, 0, 0, 0 | 0, 0, 0, 0 |
      | vaccinate | 1, 1, 1, 0 | 0, 0, 0, 1 |

  @CAM-3
  Scenario Outline: Requests from before the start are served if they are recent enough
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 10 | 100  | Clinical |
      | C    | 20 | 100  | Clinical |
      | P    | 1  | 100  |          |
      | Q    | 11 | 100  |          |
      | R    | 21 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And signs in C are reported from day 3 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 2      |              |
    And the campaign has this start
      | form       | units |
      | detections | 3     |
    And the campaign keeps requests for <kept> days
    When 5 days pass
    Then P goes through <P>
    And Q goes through <Q>
    And R goes through S S S S V
    And the output vacwUAll goes <waiting>

    Examples:
      | kept | P         | Q         | waiting       |
      | 0    | S S S S S | S S S S S | 1, 1, 1, 0, 0 |
      | 1    | S S S S S | S S S S V | 1, 2, 2, 0, 0 |
      | 2    | S S S S V | S S S S V | 1, 2, 3, 0, 0 |

  @CAM-4
  Scenario Outline: Each kind of trigger starts the campaign, and crews begin the next day
    # A is detected on day 1, B on day 3, and C and D on day 4.
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | B    | 1 | 100  | Clinical |
      | C    | 2 | 100  | Clinical |
      | D    | 3 | 100  | Clinical |
      | P    | 4 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And signs in C are reported from day 4 of signs
    And signs in D are reported from day 4 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | taking in | radius |
      | P         | 9      |
    And this vaccination policy
      | type | min interval |
      | P    | 99           |
    And the campaign keeps requests for 9 days
    And the campaign has this start
      | form   | units   | days   | ratio   | types   |
      | <form> | <units> | <days> | <ratio> | <types> |
    When 7 days pass
    Then P is <vaccinated>

    Examples:
      | form                 | units | days | ratio | types | vaccinated          |
      | detections           | 2     |      |       |       | vaccinated on day 4 |
      | detections           | 2     |      |       | A, D  | vaccinated on day 5 |
      | detections           | 5     |      |       |       | never vaccinated    |
      | detection-rate       | 2     | 3    |       |       | vaccinated on day 4 |
      | detection-rate       | 2     | 2    |       |       | vaccinated on day 5 |
      | detection-rate       | 4     | 3    |       |       | never vaccinated    |
      | dissemination-rate   |       | 2    | 1     |       | vaccinated on day 4 |
      | dissemination-rate   |       | 2    | 3     |       | vaccinated on day 5 |
      | dissemination-rate   |       | 2    | 3.5   |       | never vaccinated    |
      | days-since-detection |       | 1    |       |       | vaccinated on day 2 |
      | days-since-detection |       | 3    |       | B, C  | vaccinated on day 6 |

  @CAM-4
  Scenario: Groups count once, however many of their units are detected
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | B    | 1 | 100  | Clinical |
      | C    | 2 | 100  | Clinical |
      | D    | 3 | 100  | Clinical |
      | P    | 4 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And signs in C are reported from day 4 of signs
    And signs in D are reported from day 4 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | taking in | radius |
      | P         | 9      |
    And this vaccination policy
      | type | min interval |
      | P    | 99           |
    And the campaign keeps requests for 9 days
    And the campaign has this start
      | form            | count | groups        |
      | affected-groups | 2     | A and B; C; P |
    When 6 days pass
    Then P is vaccinated on day 5

  @CAM-4
  Scenario Outline: A wait for destruction starts the campaign only if it lasts
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | P    | 1 | 100  |          |
    And signs in A are reported at once
    And A is marked for destruction when detected
    And the destruction capacity is 9
    And the destruction program has a delay of <delay> days
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 2      |              |
    And the campaign keeps requests for 9 days
    And the campaign has this start
      | form             | days |
      | destruction-wait | 2    |
    When 6 days pass
    Then P is <vaccinated>

    Examples:
      | delay | vaccinated          |
      | 1     | never vaccinated    |
      | 2     | vaccinated on day 4 |

  @CAM-4
  Scenario: Any one trigger is enough, and its id is reported
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | B    | 1 | 100  | Clinical |
      | C    | 2 | 100  | Clinical |
      | D    | 3 | 100  | Clinical |
      | P    | 4 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And signs in C are reported from day 4 of signs
    And signs in D are reported from day 4 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | taking in | radius |
      | P         | 9      |
    And this vaccination policy
      | type | min interval |
      | P    | 99           |
    And the campaign keeps requests for 9 days
    And the campaign has this start
      | form                 | units | days | id |
      | detections           | 3     |      | 4  |
      | days-since-detection |       | 2    | 7  |
    When 4 days pass
    Then P is vaccinated on day 3
    And the output vaccTriggered is 7 on day 4
    And the campaign events are
      | day | on  | trigger |
      | 2   | yes | 7       |

  @CAM-4
  Scenario: A restart counts only the detections since the stop, by triggers of its own
    # The campaign stops on day 3.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 10 | 100  | Clinical |
      | C    | 20 | 100  | Clinical |
      | P    | 1  | 100  |          |
      | Q    | 11 | 100  |          |
      | R    | 21 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 5 of signs
    And signs in C are reported from day 7 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 2      |              |
    And the campaign has this stop
      | days | units |
      | 2    | 0     |
    And the campaign has this restart
      | form       | units |
      | detections | 2     |
    When 9 days pass
    Then P is vaccinated on day 2
    And Q is never vaccinated
    And R is vaccinated on day 8

  @CAM-4
  Scenario: The triggers of the first start do not restart the campaign
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 10 | 100  | Clinical |
      | C    | 20 | 100  | Clinical |
      | P    | 1  | 100  |          |
      | Q    | 11 | 100  |          |
      | R    | 21 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 5 of signs
    And signs in C are reported from day 7 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 2      |              |
    And the campaign has this stop
      | days | units |
      | 2    | 0     |
    When 9 days pass
    Then P is vaccinated on day 2
    And Q and R are never vaccinated

  @CAM-5
  Scenario Outline: The campaign stops once a window of days has few enough detections
    # The units of the ring are vaccinated one a day, until the evening of the stop.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 50 | 100  | Clinical |
      | P    | 1  | 60   |          |
      | Q    | 2  | 50   |          |
      | R    | 3  | 40   |          |
      | T    | 4  | 30   |          |
      | U    | 5  | 20   |          |
      | W    | 6  | 10   |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And a vaccination campaign with a capacity of 1
    And the campaign has these rings
      | radius | inner radius |
      | 9      |              |
    And the campaign ranks by largest
    And the campaign has this stop
      | days   | units   | types   |
      | <days> | <units> | <types> |
    When 7 days pass
    Then the output vacnUAll goes <doses>

    Examples:
      | days | units | types | doses               |
      | 1    | 0     |       | 0, 1, 0, 0, 0, 0, 0 |
      | 2    | 0     |       | 0, 1, 1, 1, 1, 0, 0 |
      | 2    | 1     |       | 0, 1, 1, 0, 0, 0, 0 |
      | 2    | 0     | A     | 0, 1, 1, 0, 0, 0, 0 |
      | 3    | 9     |       | 0, 1, 1, 1, 0, 0, 0 |

  @CAM-6
  Scenario: Capacity is rounded, and counts from the first detection
    # The start is on day 2, so the chart is read at 1 on day 3: 0.6, then 1.2, 1.8 and 2.4.
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | P    | 1 | 60   |          |
      | Q    | 2 | 50   |          |
      | R    | 3 | 40   |          |
      | T    | 4 | 30   |          |
      | U    | 5 | 20   |          |
      | W    | 6 | 10   |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 0 at 0, 3 at 5
    And the campaign has these rings
      | radius | inner radius |
      | 9      |              |
    And the campaign keeps requests for 9 days
    And the campaign has this start
      | form                 | days |
      | days-since-detection | 2    |
    When 6 days pass
    Then the output vacnUAll goes 0, 0, 1, 1, 2, 2

  @CAM-6
  Scenario: Less than half a unit a day never adds up
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | P    | 1 | 100  |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 0.4
    And the campaign has these rings
      | radius | inner radius |
      | 9      |              |
    When 6 days pass
    Then P is never vaccinated

  @CAM-6
  Scenario: After a restart the capacity has its own chart, read from its beginning
    # The campaign stops on day 3, and restarts on day 4.
    Given these units
      | unit | x  | size | state    |
      | A    | 50 | 100  | Clinical |
      | B    | 0  | 100  | Clinical |
      | P    | 1  | 60   |          |
      | Q    | 2  | 50   |          |
      | R    | 3  | 40   |          |
      | T    | 4  | 30   |          |
      | U    | 5  | 20   |          |
      | W    | 6  | 10   |          |
    And signs in A are reported at once
    And signs in B are reported from day 4 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | radius | inner radius |
      | 9      |              |
    And the campaign has this stop
      | days | units |
      | 2    | 0     |
    And the campaign has this restart
      | form       | units |
      | detections | 1     |
    And the campaign restarts with a capacity of 1 at 0, 3 at 2
    When 7 days pass
    Then the output vacnUAll goes 0, 0, 0, 0, 1, 2, 0

  @CAM-7 @CAM-9
  Scenario: A new ring makes a hole in an older one
    # P is in A's ring and within B's inner radius. Nobody works before day 4.
    Given these units
      | unit | x   | size | state    |
      | A    | 0   | 100  | Clinical |
      | B    | 4   | 100  | Clinical |
      | P    | 3.5 | 100  |          |
      | Q    | -3  | 100  |          |
      | R    | 7   | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 9 at 2
    And the campaign has these rings
      | radius | inner radius |
      | 5      | 2            |
    When 5 days pass
    Then P is never vaccinated
    And Q is vaccinated on day 4

  @CAM-7
  Scenario: A unit that a circle has requested is in no hole
    Given these units
      | unit | x   | size | state    |
      | A    | 0   | 100  | Clinical |
      | B    | 4   | 100  | Clinical |
      | P    | 3.5 | 100  |          |
      | R    | 7   | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 9 at 2
    And the campaign has these rings
      | around | radius | inner radius |
      | A      | 5      |              |
      | B      | 5      | 2            |
    When 5 days pass
    Then P and R are vaccinated on day 4

  @CAM-7
  Scenario: A unit belongs to the nearest centre, whichever asked for it first
    # Q is in both circles, and nearer to B. So B's turn takes it before R.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 6  | 100  | Clinical |
      | P    | -1 | 90   |          |
      | T    | -2 | 80   |          |
      | Q    | 4  | 70   |          |
      | R    | 7  | 60   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 1 at 2
    And the campaign has these rings
      | radius | inner radius |
      | 5      |              |
    And this vaccination policy
      | type | min interval |
      | Q    | 99           |
    And the campaign ranks by largest
    When 8 days pass
    Then the units are vaccinated one a day from day 4, in the order P, Q, T, R

  @CAM-7 @rfc
  Scenario: A unit that a new ring asks for is measured against the older centres too
    # P lies within A's inner radius, so only B asks for it. Q keeps A on the list.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 5  | 100  | Clinical |
      | P    | 1  | 100  |          |
      | Q    | -3 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 9 at 2
    And the campaign has these rings
      | taking in | radius | inner radius |
      | P, Q      | 4.5    | 2            |
    When 5 days pass
    Then P is never vaccinated
    And Q is vaccinated on day 4

  @CAM-7 @CAM-8 @rfc
  Scenario: A unit that has left the list is measured afresh when it is asked for again
    # P was 1 km from A. It is 9 km from B, and Q only 5.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 10 | 100  | Clinical |
      | P    | 1  | 100  |          |
      | Q    | 15 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And a vaccination campaign with a capacity of 1
    And the campaign has these rings
      | taking in | radius |
      | P, Q      | 12     |
    And the campaign ranks by inside-out
    When 5 days pass
    Then P is vaccinated on days 2 and 5
    And Q is vaccinated on day 4

  @CAM-8
  Scenario Outline: Each priority orders the units of a centre
    Given these units
      | unit | x | size | state    |
      | A    | 0 | 100  | Clinical |
      | P    | 1 | 20   |          |
      | Q    | 2 | 30   |          |
      | R    | 3 | 10   |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 1
    And the campaign has these rings
      | radius | inner radius |
      | 4      |              |
    And the campaign ranks by <priority>
    When 5 days pass
    Then the units are vaccinated one a day from day 2, in the order <order>

    Examples:
      | priority                              | order   |
      | largest                               | Q, P, R |
      | smallest                              | R, P, Q |
      | outside-in                            | R, Q, P |
      | inside-out                            | P, Q, R |
      | production type (Q > R > P)           | Q, R, P |
      | production type (P), then smallest    | P, R, Q |
      | oldest, then inside-out, then largest | P, Q, R |

  @CAM-8
  Scenario Outline: Days holding go by the oldest or the newest request
    # P asks on day 1, and Q on day 2. Both belong to A, the nearer centre.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 5  | 100  | Clinical |
      | P    | -1 | 100  |          |
      | Q    | 1  | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 1 at 2
    And the campaign has these rings
      | around | taking in | radius |
      | A      | P         | 2      |
      | B      | Q         | 5      |
    And the campaign ranks by <priority>
    When 6 days pass
    Then the units are vaccinated one a day from day 4, in the order <order>

    Examples:
      | priority | order |
      | oldest   | P, Q  |
      | newest   | Q, P  |

  @CAM-8
  Scenario: Units within 10 m of each other tie on direction
    Given these units
      | unit | x      | size | state    |
      | A    | 0      | 100  | Clinical |
      | P    | 1      | 10   |          |
      | Q    | -1.005 | 20   |          |
      | R    | 1.1    | 30   |          |
    And signs in A are reported at once
    And a vaccination campaign with a capacity of 1
    And the campaign has these rings
      | radius | inner radius |
      | 4      |              |
    And the campaign ranks by inside-out, then largest
    When 5 days pass
    Then the units are vaccinated one a day from day 2, in the order Q, P, R

  @CAM-9
  Scenario: Turns come before rank, and the best unit of all has the first
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 20 | 100  | Clinical |
      | P    | 1  | 20   |          |
      | Q    | 2  | 10   |          |
      | R    | 21 | 90   |          |
      | T    | 22 | 80   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 1 at 2
    And the campaign has these rings
      | radius | inner radius |
      | 3      |              |
    And the campaign ranks by largest
    When 8 days pass
    Then the units are vaccinated one a day from day 4, in the order R, P, T, Q

  @CAM-9
  Scenario: The turn is kept overnight, so a new centre waits for it
    # After day 2, A is the only centre and holds the turn.
    Given these units
      | unit | x   | size | state    |
      | A    | 0   | 100  | Clinical |
      | B    | 20  | 100  | Clinical |
      | P    | 1   | 30   |          |
      | Q    | 2   | 20   |          |
      | U    | 2.5 | 10   |          |
      | R    | 21  | 90   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 1
    And the campaign has these rings
      | radius | inner radius |
      | 3      |              |
    And the campaign ranks by largest
    When 6 days pass
    Then the units are vaccinated one a day from day 2, in the order P, Q, R, U

  @CAM-9 @VAC-6
  Scenario: A request that comes too soon spends the turn but no capacity
    # P is vaccinated on day 2, and B asks for it again. On day 4 it has B's turn, and A's follows.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 3  | 100  | Clinical |
      | P    | 2  | 90   |          |
      | Q    | -1 | 30   |          |
      | T    | -2 | 20   |          |
      | R    | 4  | 10   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 1
    And the campaign has these rings
      | radius | inner radius |
      | 2.5    |              |
    And this vaccination policy
      | type | min interval |
      | P    | 99           |
    And the campaign ranks by largest
    When 6 days pass
    Then the units are vaccinated one a day from day 2, in the order P, Q, T, R

  @CAM-9 @CAM-7 @rfc
  Scenario: The only crew passes over a unit in a hole, and takes the centre's next
    # P and R belong to B, and P lies within its inner radius. Nobody works before day 4.
    Given these units
      | unit | x   | size | state    |
      | A    | 0   | 100  | Clinical |
      | B    | 4   | 100  | Clinical |
      | P    | 3.5 | 90   |          |
      | R    | 7   | 80   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And a vaccination campaign with a capacity of 0 at 1, 1 at 2
    And the campaign has these rings
      | taking in | radius | inner radius |
      | P, R      | 5      | 2            |
    And the campaign ranks by largest
    When 5 days pass
    Then P is never vaccinated
    And R is vaccinated on day 4

  @CAM-10
  Scenario Outline: A centre with no waiting unit leaves, and the turn passes on
    # A leaves on day 5, when B holds the turn in the second place of three.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 20 | 100  | Clinical |
      | C    | 40 | 100  | Clinical |
      | P    | 1  | 90   |          |
      | Q    | 21 | 20   |          |
      | R    | 41 | 10   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And signs in C are reported from day 3 of signs
    And a vaccination campaign with a capacity of 0 at 2, 1 at 3
    And the campaign has these rings
      | radius | inner radius |
      | 3      |              |
    And the campaign ranks by largest
    When 8 days pass
    Then the units are vaccinated one a day from day 5, in the order <order>

    @without-turn_keeps_its_place
    Examples:
      | order   |
      | P, Q, R |

    @with-turn_keeps_its_place
    Examples:
      | order   |
      | P, R, Q |

  @CAM-10 @CAM-7
  Scenario: A centre that has left makes no hole
    # A leaves on day 2. Q lies within its inner radius, and in B's ring.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | -4 | 100  | Clinical |
      | P    | 3  | 100  |          |
      | Q    | -1 | 100  |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And a vaccination campaign with a capacity of 9
    And the campaign has these rings
      | taking in | radius | inner radius |
      | P, Q      | 3.5    | 2            |
    When 5 days pass
    Then P is vaccinated on day 2
    And Q is vaccinated on day 4

  @CAM-10
  Scenario: Once all centres have left, the next to join has the turn
    # A leaves on day 2. B and C join while there is no capacity.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 20 | 100  | Clinical |
      | C    | 40 | 100  | Clinical |
      | P    | 1  | 100  |          |
      | Q    | 21 | 10   |          |
      | R    | 41 | 90   |          |
    And signs in A are reported at once
    And signs in B are reported from day 3 of signs
    And signs in C are reported from day 4 of signs
    And a vaccination campaign with a capacity of 1 at 0, 0 at 1, 0 at 2, 1 at 3
    And the campaign has these rings
      | radius | inner radius |
      | 3      |              |
    And the campaign ranks by largest
    When 7 days pass
    Then Q is vaccinated on day 5
    And R is vaccinated on day 6

  @CAM-10 @rfc
  Scenario: The centres that stay keep their order
    # B has the first turn, and leaves on day 6. The turn then goes from C to D, and only then to A.
    Given these units
      | unit | x  | size | state    |
      | A    | 0  | 100  | Clinical |
      | B    | 20 | 100  | Clinical |
      | C    | 40 | 100  | Clinical |
      | D    | 60 | 100  | Clinical |
      | P    | 1  | 30   |          |
      | Q    | 21 | 90   |          |
      | R    | 41 | 20   |          |
      | T    | 61 | 10   |          |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And signs in C are reported from day 3 of signs
    And signs in D are reported from day 4 of signs
    And a vaccination campaign with a capacity of 0 at 3, 1 at 4
    And the campaign has these rings
      | radius | inner radius |
      | 3      |              |
    And the campaign ranks by largest
    When 10 days pass
    Then the units are vaccinated one a day from day 6, in the order Q, R, T, P
