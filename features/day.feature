Feature: Days and runs
  The order of a day, the end of a run, and a start in the middle of an outbreak.

  @DAY-1
  Scenario: A unit infected today spreads nothing until tomorrow, wherever it is listed
    Given the units D, A (Clinical), B and C
    And A makes infectious direct contact with B every day
    And B makes infectious direct contact with C every day
    And C makes infectious direct contact with D every day
    When 4 days pass
    Then B goes through S L L L
    And C goes through S S L L
    And D goes through S S S L

  @DAY-1
  Scenario: A unit still spreads disease on the day of its detection
    Given the units A (Clinical) and B
    And signs in A are reported at once
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S L

  @DAY-1
  Scenario: A unit still spreads disease on the day of its destruction
    Given the units A (Clinical) and B
    And the outbreak goes on elsewhere
    And signs in A are reported at once
    And A is marked for destruction when detected
    And the destruction capacity is 1
    And A makes harmless indirect contact with B every day
    When 4 days pass
    Then B is exposed on days 1 and 2

  @DAY-1
  Scenario: A unit can still be detected on the day of its destruction
    Given the units A (Clinical) and B (Clinical)
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the destruction capacity is 1
    When 3 days pass
    Then B is detected on day 2

  @DAY-1 @EXM-1
  Scenario: A unit can still be examined on the day of its destruction
    Given the units A (Clinical) and B
    And signs in A and B are reported at once
    And A makes harmless direct contact with B every day
    And this tracing
      | type | contact | delay |
      | A    | direct  | 1     |
    And this response to traces
      | type | route      | examine | destroy |
      | B    | direct-out | yes     | yes     |
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the destruction capacity is 1
    When 4 days pass
    Then B is examined on day 2
    And B is destroyed on day 2

  @DAY-1 @rfc
  Scenario: A unit is still exposed on the day of its destruction
    Given the units A (Clinical) and B (Clinical)
    And signs in B are reported at once
    And B is marked for destruction when detected
    And the destruction capacity is 1
    And A makes harmless indirect contact with B every day
    When 4 days pass
    Then B is destroyed on day 2
    And B is exposed on days 1 and 2

  @DAY-2
  Scenario: A run ends with the first day on which nothing is infected
    Given the unit A (Clinical)
    And A stays Clinical for 3 days
    When the outbreak runs its course
    Then the run ends on day 4
    And the output outbreakDuration is 3 on day 4

  @DAY-2
  Scenario: A run without any infection ends on day 2
    Given the units A and B
    When the outbreak runs its course
    Then the run ends on day 2

  @DAY-2
  Scenario: A run goes on until the day after a delayed trace arrives
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact | delay |
      | A    | direct  | 4     |
    When the outbreak runs its course
    Then the run ends on day 6

  @DAY-2
  Scenario: A run goes on until the day after a test result arrives
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And A makes harmless direct contact with B every day
    And signs in A and B are reported at once
    And this tracing
      | type | contact |
      | A    | direct  |
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | delay |
      | B    | 3     |
    When the outbreak runs its course
    Then the run ends on day 5

  @DAY-2 @CON-13
  Scenario: A run goes on while an infection is on its way
    Given the units A (Clinical) and B
    And this disease
      | type | latent | subclinical | clinical |
      | A, B | 0      | 0           | 1        |
    And these direct contacts
      | from | to | delay |
      | A    | B  | 3     |
    When the outbreak runs its course
    Then the run ends on day 6

  @DAY-2
  Scenario Outline: A destruction list keeps a run going only while it can still be served
    Given the unit A (Clinical)
    And A stays Clinical for 2 days
    And signs in A are reported at once
    And A is marked for destruction when detected
    And the destruction capacity is <capacity>
    And the destruction program has a delay of <delay> days
    When the outbreak runs its course
    Then the run ends on day <day>

    Examples:
      | capacity       | delay | day |
      | 1              | 4     | 7   |
      | 0              | 0     | 3   |
      | 0 at 3, 1 at 4 | 0     | 7   |

    Examples:
      | capacity                   | delay | day |
      | 0.1 at 0, 0.1 at 3, 0 at 4 | 0     | 6   |
      | 0                          | 4     | 7   |

  @DAY-2
  Scenario Outline: A vaccination list keeps a run going only while it can still be served
    Given the units A (Clinical) and B
    And A stays Clinical for 2 days
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And these vaccines
      | type | delay |
      | B    | 9     |
    And the vaccination capacity is <capacity>
    When the outbreak runs its course
    Then the run ends on day <day>

    Examples:
      | capacity       | day |
      | 0              | 3   |
      | 0 at 3, 1 at 4 | 7   |

  @DAY-2
  Scenario: On the evening of the first detection a list is pending, whatever the capacity
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the vaccination capacity is 0
    When the outbreak runs its course
    Then the run ends on day 3

  @DAY-2 @DAY-3 @CON-13
  Scenario Outline: A harmless shipment on its way prolongs the outbreak, but not the disease
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And these direct contacts
      | from | to | probability | delay |
      | A    | B  | 0           | 3     |
    And the run is set to stop at <stop>
    When the outbreak runs its course
    Then the run ends on day <day>

    Examples:
      | stop         | day |
      | outbreak-end | 5   |
      | disease-end  | 2   |

  @DAY-2 @rfc
  Scenario Outline: A run waits for the last trace to arrive, whichever set out first
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And A makes harmless direct contact with B every day
    And A makes harmless indirect contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact  | delay      |
      | A    | direct   | <direct>   |
      | A    | indirect | <indirect> |
    When the outbreak runs its course
    Then the run ends on day 7

    Examples:
      | direct | indirect |
      | 5      | 2        |
      | 2      | 5        |

  @DAY-2 @VAC-3 @rfc
  Scenario: A list that every unit has left does not keep a run going
    Given the units A (Clinical) and B (Clinical)
    And A and B stay Clinical for 2 days
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And this vaccination policy
      | type | detected units |
      | B    | skip           |
    And the vaccination capacity is 0 at 3, 1 at 4
    When the outbreak runs its course
    Then the run ends on day 3

  @DAY-3
  Scenario: No run goes past its last day
    Given the unit A (Clinical)
    When 4 days pass
    Then the run ends on day 4

  @DAY-3
  Scenario: A run can stop when the disease ends, though crews have work left
    Given the unit A (Clinical)
    And A stays Clinical for 2 days
    And signs in A are reported at once
    And A is marked for destruction when detected
    And the destruction capacity is 1
    And the destruction program has a delay of 9 days
    And the run is set to stop at disease-end
    When the outbreak runs its course
    Then the run ends on day 3

  @DAY-3 @CON-13
  Scenario: The disease has not ended while an infection is on its way
    Given the units A (Clinical) and B
    And this disease
      | type | latent | subclinical | clinical |
      | A, B | 0      | 0           | 1        |
    And these direct contacts
      | from | to | delay |
      | A    | B  | 3     |
    And the run is set to stop at disease-end
    When the outbreak runs its course
    Then the run ends on day 6

  @DAY-3 @CON-13
  Scenario: An infection that arrives too late does not put off the end of the disease
    # B is infected on day 1 by the indirect contact, and is immune when the animals arrive on day 3.
    Given the units A (Clinical) and B
    And this disease
      | type | latent | subclinical | clinical |
      | A, B | 0      | 0           | 1        |
    And these direct contacts
      | from | to | delay |
      | A    | B  | 2     |
    And A makes infectious indirect contact with B every day
    And the run is set to stop at disease-end
    When the outbreak runs its course
    Then B goes through S C N
    And the run ends on day 3

  @DAY-3
  Scenario Outline: A run can stop at the first detection, if the outbreak lasts until then
    Given the unit A (Clinical)
    And A stays Clinical for <days> days
    And signs in A are reported from day 4 of signs
    And the run is set to stop at first-detection
    When the outbreak runs its course
    Then the run ends on day <day>

    Examples:
      | days | day |
      | 9    | 4   |
      | 2    | 3   |

  @DAY-3
  Scenario: A run can go on to its last day after the outbreak is over
    Given the unit A (Clinical)
    And this disease
      | type | clinical | immune |
      | A    | 1        | 3      |
    And the run is set to stop at max-days
    When 6 days pass
    Then the run ends on day 6
    And A goes through C N N N S S

  @DAY-3
  Scenario Outline: The end event gives the first reason that holds
    Given the unit A (Clinical)
    And A stays Clinical for <signs> days
    And signs in A are reported from day 2 of signs
    And the run is set to stop at <stop>
    When 2 days pass
    Then the end events are
      | day | why   |
      | 2   | <why> |

    Examples:
      | signs | stop            | why             |
      | 2     | first-detection | first-detection |
      | 1     | disease-end     | outbreak-end    |
      | 2     | disease-end     | max-days        |
      | 1     | outbreak-end    | outbreak-end    |

  @DAY-3 @AIR-8 @rfc
  Scenario: The disease has not ended while an infection is in the air
    Given the units A (Clinical) and B
    And this disease
      | type | latent | subclinical | clinical |
      | A, B | 0      | 0           | 1        |
    And this airborne spread
      | from | to | probability | delay |
      | A    | B  | 1           | 3     |
    And the run is set to stop at disease-end
    When the outbreak runs its course
    Then B turns Clinical on day 5
    And the run ends on day 6

  @DAY-4 @NUM-7
  Scenario Outline: Charts count from a first detection before day 1
    Given the units F and A (Clinical)
    And these past detections
      | unit | days ago |
      | F    | 2        |
    And <also>
    And this detection
      | type | observing signs | reporting signs |
      | A    | 1               | 0 at 5, 1 at 6  |
    When 6 days pass
    Then A is detected on day <day>

    Examples:
      | also                               | day |
      | the outbreak goes on elsewhere     | 5   |
      | the first detection was 4 days ago | 3   |

  @DAY-4
  Scenario: An earlier detection is not repeated, starts nothing, and brings quarantine
    Given the units A (Clinical), B and W
    And these past detections
      | unit | days ago |
      | A    | 1        |
    And these past contacts
      | source | recipient | days ago |
      | A      | B         | 2        |
    And signs in A are reported at once
    And this tracing
      | type | contact |
      | A    | direct  |
    And A is marked for destruction when detected
    And the destruction capacity is 1
    And A makes harmless direct contact with W every day
    When 3 days pass
    Then A is never detected
    And A is never destroyed
    And B is never sought by a trace
    And W is never exposed
    And A is put in quarantine on day 1

  @DAY-4 @DET-6 @without-responds_to_first_detection_only
  Scenario: A unit that was detected alive can still be detected dead
    Given these units
      | unit | type   | x | state    |
      | A    | Cattle | 1 | Dead     |
      | B    | Cattle | 2 | Dead     |
      | S    | Swine  | 0 | Clinical |
    And these past detections
      | unit | dead |
      | A    | yes  |
      | B    | no   |
    And death in Cattle is reported from day 2 of death
    And Swine make harmless indirect contact with Cattle every day
    When 3 days pass
    Then the detection events are
      | day | unit |
      | 2   | B    |
    And the exposure events are
      | day | recipient |
      | 1   | B         |
      | 2   | B         |

  @DAY-4
  Scenario: Earlier quarantines and zones hold from day 1
    Given the units F, A (Clinical) and W
    And A is already quarantined
    And F is already a zone focus
    And the zone High of 5 km
    And A makes infectious direct contact with W every day
    When 2 days pass
    Then W is Susceptible throughout
    And W enters the zone High on day 1
    And A is put in quarantine (earlier) on day 1

  @DAY-4 @VAC-1
  Scenario: Earlier detections count towards the vaccination trigger
    Given the units F, A (Clinical) and B
    And these past detections
      | unit | days ago |
      | F    | 3        |
    And signs in A are reported at once
    And vaccination begins with 2 detected units
    And these vaccination rings
      | around | taking in | radius |
      | F, A   | B         | 5      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And the vaccination capacity is 1
    When 3 days pass
    Then B is vaccinated on day 2

  @DAY-4 @DES-4 @without-capacity_is_rounded
  Scenario: The waiting lists start with their entries, and with no capacity carried over
    Given the units A, B and W (Clinical)
    And these units are waiting for destruction
      | unit | reason | days |
      | A    | ring   | 2    |
    And these units are waiting for vaccination
      | unit | days |
      | B    | 2    |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And vaccination begins with 5 detected units
    And the destruction program has a delay of 3 days
    And the destruction capacity is 1
    And the vaccination capacity is 0.5
    And W makes harmless direct contact with A every day
    When 4 days pass
    Then A is destroyed on day 3
    And B is vaccinated on day 2
    And A is never exposed

  @DAY-4
  Scenario: Past contacts can be traced, each on its own, but infect nobody
    Given the units A (Clinical) and B
    And these past contacts
      | source | recipient | kind     | days ago |
      | A      | B         | indirect | 4        |
      | A      | B         | indirect | 3        |
      | A      | B         | indirect | 3        |
    And signs in A are reported at once
    And this tracing
      | type | contact  | period | success |
      | A    | indirect | 3      | 0.5     |
    And every draw is 0.1, except
      | purpose              | ordinal | value |
      | indirect-out.success | 3145729 | 0.9   |
    When 2 days pass
    Then the trace events are
      | day | contact day | found |
      | 1   | -2          | yes   |
      | 1   | -2          | no    |
    And B is Susceptible throughout

  @DAY-4 @TRC-4
  Scenario: A past contact has its stated age on day 1
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And these past contacts
      | source | recipient | days ago |
      | A      | B         | 3        |
      | A      | C         | 4        |
    And this tracing
      | type | contact | period |
      | A    | direct  | 3      |
    When 1 day passes
    Then B is found by a trace on day 1
    And C is never sought by a trace

  @DAY-4 @rfc
  Scenario: A first detection on day 0 counts like any other
    Given the units F and A (Clinical)
    And these past detections
      | unit | days ago |
      | F    | 1        |
    And this detection
      | type | observing signs | reporting signs |
      | A    | 1               | 0 at 2, 1 at 3  |
    When 5 days pass
    Then A is detected on day 3

  @DAY-5
  Scenario: Every iteration starts from the initial states
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent | clinical |
      | A, B | 3      | 2        |
    When 3 days pass, in each of 3 iterations
    Then A goes through C C N
    And B goes through S L L

  @DAY-5
  Scenario: Detections and quarantines do not carry over to the next iteration
    Given the units A (Clinical), B (Clinical) and W
    And signs in A are reported from day 2 of signs
    And this detection
      | type | observing signs | reporting signs |
      | B    | 1               | 0 at 0, 1 at 1  |
    And A makes harmless direct contact with W every day
    When 4 days pass, in each of 3 iterations
    Then A is detected on day 2
    And B is detected on day 3
    And W is exposed on days 1 and 2

  @DAY-5
  Scenario: Requests for destruction do not carry over to the next iteration
    # The run ends with C on the list. Left there, it would go before B.
    Given the units A (Clinical), B, C and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 4 of signs
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 9      |
      | D      | C         | 9      |
    And destruction goes by production type (C > B), then reason, then days waiting
    And the destruction capacity is 1
    When 4 days pass, in each of 3 iterations
    Then B is destroyed on day 2
    And C is never destroyed

  @DAY-5
  Scenario: Vaccinations and requests for them do not carry over to the next iteration
    Given the units A (Clinical), B, C and D (Clinical)
    And signs in A are reported at once
    And signs in D are reported from day 4 of signs
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 9      |
      | D      | C         | 9      |
    And these vaccines
      | type | delay |
      | B, C | 0     |
    And this vaccination policy
      | type | min interval |
      | B, C | 30           |
    And the vaccination capacity is 2
    When 4 days pass, in each of 3 iterations
    Then B goes through S S V V
    And C is Susceptible throughout

  @DAY-5
  Scenario: Contacts, traces, exams and tests do not carry over to the next iteration
    # The run ends with a result and a trace on their way.
    Given the units A (Clinical), B (Latent), C and D (Clinical)
    And A makes harmless direct contact with B every day
    And D makes harmless direct contact with C every day
    And signs in A, B and D are reported at once
    And this tracing
      | type | contact | delay |
      | A    | direct  | 1     |
      | D    | direct  | 4     |
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | delay |
      | B    | 3     |
    When 4 days pass, in each of 3 iterations
    Then B is found by a trace on day 2
    And B is sampled on day 2
    And B is never detected
    And C is never found by a trace

  @DAY-5
  Scenario: Zones do not carry over to the next iteration
    # The run ends on the day that G becomes a focus.
    Given the units F (Clinical) and G (Clinical)
    And signs in F are reported from day 2 of signs
    And signs in G are reported from day 4 of signs
    And F and G become a zone focus when detected
    And the zone High of 0.4 km
    When 4 days pass, in each of 3 iterations
    Then F enters the zone High on day 3
    And G never enters the zone High

  @DAY-5 @CON-13
  Scenario: Shipments on their way do not carry over to the next iteration
    Given the units A (Clinical) and B
    And these direct contacts
      | from | to | delay |
      | A    | B  | 3     |
    When 3 days pass, in each of 3 iterations
    Then B is Susceptible throughout
