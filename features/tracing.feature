Feature: Tracing
  A detection starts traces along the contacts that the unit has sent and received.

  In the outlines, A is the unit that is detected and B the one at the other end. With A as the
  source the trace goes out, and with B as the source it goes in.

  Background:
    Given the outbreak goes on elsewhere

  @TRC-1
  Scenario: Each contact is traced on its own, on the day of detection
    Given the units A (Clinical) and B
    And A makes harmless indirect contact with B every day
    And signs in A are reported from day 3 of signs
    And this tracing
      | type | contact  |
      | A    | indirect |
    When 5 days pass
    Then B is found by a trace on days 3, 3 and 3

  @TRC-1
  Scenario: Finding a unit starts no further trace
    Given the units A (Clinical), B (Clinical) and C
    And A makes harmless direct contact with B every 4 days from day 3
    And B makes harmless direct contact with C every 4 days from day 3
    And signs in A are reported from day 4 of signs
    And this tracing
      | type    | contact |
      | A, B, C | direct  |
    When 5 days pass
    Then B is found by a trace on day 4
    And C is never sought by a trace

  @TRC-1 @DET-5
  Scenario: The detection of a death starts traces
    Given the units A (Clinical) and B
    And A dies after 3 days of signs
    And signs in A are never seen
    And A makes harmless direct contact with B every 4 days from day 3
    And this tracing
      | type | contact |
      | A    | direct  |
    When 5 days pass
    Then B is found by a trace on day 4

  @TRC-1 @DET-6 @without-responds_to_first_detection_only
  Scenario: A second detection traces the contacts made since the first
    Given the units A (Clinical) and B
    And A dies after 3 days of signs
    And signs in A are reported at once
    And A makes harmless indirect contact with B every day
    And this tracing
      | type | contact  |
      | A    | indirect |
    When 5 days pass
    Then B is found by a trace on days 1, 4 and 4

  @TRC-1 @DES-10
  Scenario: A crew's discovery of a dead unit starts traces
    Given the units F (Clinical), A (Clinical) and B
    And signs in F are reported at once
    And these destruction rings
      | around | taking in | radius |
      | F      | A         | 5      |
    And the destruction capacity is 1
    And the destruction program has a delay of 3 days
    And A dies after 3 days of signs
    And signs in A are never seen
    And death in A is never seen
    And A makes harmless indirect contact with B every 4 days from day 3
    And this tracing
      | type | contact  |
      | A    | indirect |
    When 6 days pass
    Then B is found by a trace on day 5

  @TRC-1 @EXM-5 @rfc
  Scenario: A result that detects a Destroyed unit starts traces
    Given the units A (Clinical), B (Subclinical) and C
    And signs in A are reported at once
    And signs in B are never seen
    And A makes harmless direct contact with B every day
    And B makes harmless indirect contact with C every day
    And this tracing
      | type | contact  |
      | A    | direct   |
      | B    | indirect |
    And this response to traces
      | type | route      | examine | test | destroy |
      | B    | direct-out | yes     | yes  | yes     |
    And these tests
      | type | delay |
      | B    | 4     |
    And the destruction capacity is 1
    When 6 days pass
    Then B is destroyed on day 2
    And C is found by a trace on days 5 and 5

  @TRC-2
  Scenario Outline: Trace-out follows sent contacts of its own kind, and no others
    Given the units A (Clinical), B, C and D (Clinical)
    And A makes harmless <kind> contact with B every day
    And A makes harmless <other kind> contact with C every day
    And D makes harmless <kind> contact with A every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace out | trace in |
      | A    | <kind>  | yes       | no       |
    When 2 days pass
    Then B is found by a trace on day 1
    And C and D are never sought by a trace
    And the trace events are
      | day | origin | unit | route      | contact day | started | found |
      | 1   | A      | B    | <kind>-out | 1           | 1       | yes   |

    Examples:
      | kind     | other kind |
      | direct   | indirect   |
      | indirect | direct     |

  @TRC-2
  Scenario Outline: The origin's type says whether there is a trace-out
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless <kind> contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact |
      | B    | <kind>  |
    When 2 days pass
    Then B is never sought by a trace

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @TRC-2
  Scenario Outline: A type that only traces in makes no trace-out
    Given the units A (Clinical) and B
    And A makes harmless <kind> contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace out | trace in |
      | A    | <kind>  | no        | yes      |
    When 2 days pass
    Then B is never sought by a trace

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @TRC-3
  Scenario Outline: Trace-in follows received contacts of its own kind, and no others
    Given the units A (Clinical), B (Clinical), C (Clinical) and D
    And B makes harmless <kind> contact with A every 4 days from day 3
    And C makes harmless <other kind> contact with A every 4 days from day 3
    And A makes harmless <kind> contact with D every 4 days from day 3
    And signs in A are reported from day 5 of signs
    And this tracing
      | type | contact | trace out | trace in | period |
      | A    | <kind>  | no        | yes      | 9      |
    When 6 days pass
    Then B is found by a trace on day 5
    And C and D are never sought by a trace
    And the trace events are
      | day | origin | unit | route     | contact day | started | found |
      | 5   | A      | B    | <kind>-in | 3           | 5       | yes   |

    Examples:
      | kind     | other kind |
      | direct   | indirect   |
      | indirect | direct     |

  @TRC-3
  Scenario Outline: The origin's type says whether there is a trace-in
    Given the units A (Clinical) and B (Clinical)
    And B makes harmless <kind> contact with A every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in |
      | A    | <kind>  | no       |
      | B    | <kind>  | yes      |
    When 2 days pass
    Then B is never sought by a trace

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @TRC-4 @R-6
  Scenario Outline: The period of interest is that of the origin's type, to the day
    # The contact is two days old.
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every 4 days from day 3
    And signs in A are reported from day 5 of signs
    And this tracing
      | type | contact | trace in | period |
      | A    | <kind>  | yes      | <of A> |
      | B    | <kind>  | yes      | <of B> |
    When 6 days pass
    Then B is <outcome>

    Examples:
      | kind     | source | recipient | of A | of B | outcome                   |
      | direct   | A      | B         | 2    | 1    | found by a trace on day 5 |
      | direct   | A      | B         | 1    | 9    | never sought by a trace   |
      | direct   | B      | A         | 2    | 1    | found by a trace on day 5 |
      | direct   | B      | A         | 1    | 9    | never sought by a trace   |
      | indirect | A      | B         | 2    | 1    | found by a trace on day 5 |
      | indirect | A      | B         | 1    | 9    | never sought by a trace   |
      | indirect | B      | A         | 2    | 1    | found by a trace on day 5 |
      | indirect | B      | A         | 1    | 9    | never sought by a trace   |

  @TRC-4
  Scenario Outline: Each origin keeps to its own period when two types trace
    Given the units A (Clinical), B (Clinical), C and D
    And A makes harmless indirect contact with C every day
    And B makes harmless indirect contact with D every day
    And signs in A and B are reported from day 5 of signs
    And this tracing
      | type | contact  | period |
      | A    | indirect | <of A> |
      | B    | indirect | <of B> |
    When 5 days pass
    Then <twice> is found by a trace on days 5 and 5
    And <four times> is found by a trace on days 5, 5, 5 and 5

    Examples:
      | of A | of B | twice | four times |
      | 1    | 3    | C     | D          |
      | 3    | 1    | D     | C          |

  @TRC-4
  Scenario Outline: Each kind of contact has its own period
    Given the units A (Clinical), B and C
    And A makes harmless <long> contact with B every 4 days from day 3
    And A makes harmless <short> contact with C every 4 days from day 3
    And signs in A are reported from day 5 of signs
    And this tracing
      | type | contact | period |
      | A    | <long>  | 9      |
      | A    | <short> | 1      |
    When 5 days pass
    Then B is found by a trace on day 5
    And C is never sought by a trace

    Examples:
      | long     | short    |
      | direct   | indirect |
      | indirect | direct   |

  @TRC-4
  Scenario Outline: Trace-in may have a period of its own
    Given the units A (Clinical), B and C (Clinical)
    And A makes harmless direct contact with B every 4 days from day 3
    And C makes harmless direct contact with A every 4 days from day 3
    And signs in A are reported from day 5 of signs
    And this tracing
      | type | contact | trace in | period | period in |
      | A    | direct  | yes      | <out>  | <in>      |
    When 5 days pass
    Then <found> is found by a trace on day 5
    And <missed> is never sought by a trace

    Examples:
      | out | in | found | missed |
      | 2   | 1  | B     | C      |
      | 1   | 2  | C     | B      |

  @TRC-4 @DAY-1 @R-25
  Scenario Outline: A contact of the day of detection is traced, and no later one
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every 4 days from day 3
    And signs in A are reported from day 3 of signs
    And this tracing
      | type | contact | trace in | period   |
      | A    | <kind>  | yes      | <period> |
    When 8 days pass
    Then B is found by a trace on day 3

    Examples:
      | kind     | source | recipient | period |
      | direct   | A      | B         | 5      |
      | indirect | B      | A         | 5      |

    Examples:
      | kind     | source | recipient | period |
      | indirect | A      | B         | 0      |

  @TRC-5 @R-6
  Scenario Outline: The chance of success is that of the origin's type
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every 4 days from day 3
    And signs in A are reported from day 4 of signs
    And this tracing
      | type | contact | trace in | success |
      | A    | <kind>  | yes      | <of A>  |
      | B    | <kind>  | yes      | <of B>  |
    When 5 days pass
    Then B is sought by a trace on day 4
    And B is <outcome>

    Examples:
      | kind     | source | recipient | of A | of B | outcome                   |
      | direct   | A      | B         | 1    | 0    | found by a trace on day 4 |
      | direct   | A      | B         | 0    | 1    | never found by a trace    |
      | direct   | B      | A         | 1    | 0    | found by a trace on day 4 |
      | direct   | B      | A         | 0    | 1    | never found by a trace    |
      | indirect | A      | B         | 1    | 0    | found by a trace on day 4 |
      | indirect | A      | B         | 0    | 1    | never found by a trace    |
      | indirect | B      | A         | 1    | 0    | found by a trace on day 4 |
      | indirect | B      | A         | 0    | 1    | never found by a trace    |

  @TRC-5
  Scenario Outline: A trace succeeds when the draw is below its own kind's chance
    Given the units A (Clinical), B and C
    And A makes harmless <sure> contact with B every day
    And A makes harmless <unsure> contact with C every day
    And signs in A are reported at once
    And this tracing
      | type | contact  | success  |
      | A    | <sure>   | 0.501    |
      | A    | <unsure> | <chance> |
    And every draw is 0.5
    When 2 days pass
    Then B is found by a trace on day 1
    And C is never found by a trace

    Examples:
      | sure     | unsure   | chance |
      | direct   | indirect | 0.499  |
      | indirect | direct   | 0.499  |

    Examples:
      | sure   | unsure   | chance |
      | direct | indirect | 0.5    |

  @TRC-5
  Scenario: A failure is reported at once, whatever the delay
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact | success | delay |
      | A    | direct  | 0       | 2     |
    When 4 days pass
    Then B is sought by a trace on day 1

  @TRC-5 @QUA-2
  Scenario Outline: A failed trace quarantines nobody
    Given the units A (Clinical), B (Clinical) and W
    And <source> makes harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in | success |
      | A    | <kind>  | yes      | 0       |
    And B makes infectious direct contact with W every 4 days from day 3
    When 4 days pass
    Then W turns Latent on day 4

    Examples:
      | kind     | source | recipient |
      | direct   | A      | B         |
      | direct   | B      | A         |
      | indirect | A      | B         |
      | indirect | B      | A         |

  @TRC-5 @EXM-1
  Scenario Outline: A failed trace brings no exam and no test
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in | success |
      | A    | <kind>  | yes      | 0       |
    And signs in B are plain to see but never reported
    And this response to traces
      | type | route | examine | test |
      | B    | any   | yes     | yes  |
    And these tests
      | type | sensitivity |
      | B    | 1           |
    When 3 days pass
    Then B is never examined
    And B is never detected

    Examples:
      | kind     | source | recipient |
      | direct   | A      | B         |
      | direct   | B      | A         |
      | indirect | A      | B         |
      | indirect | B      | A         |

  @TRC-5 @DES-2
  Scenario Outline: A failed trace brings no destruction
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in | success |
      | A    | <kind>  | yes      | 0       |
    And this response to traces
      | type | route | destroy |
      | B    | any   | yes     |
    And the destruction capacity is 9
    When 4 days pass
    Then B is never destroyed

    Examples:
      | kind     | source | recipient |
      | direct   | A      | B         |
      | direct   | B      | A         |
      | indirect | A      | B         |
      | indirect | B      | A         |

  @TRC-5 @ZON-3 @without-failed_trace_makes_focus
  Scenario Outline: A failed trace makes no zone focus
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in | success |
      | A    | <kind>  | yes      | 0       |
    And the zone High of 0.5 km
    And this response to traces
      | type | route | zone focus |
      | B    | any   | yes        |
    When 3 days pass
    Then B never enters the zone High

    Examples:
      | kind     | source | recipient |
      | direct   | A      | B         |
      | direct   | B      | A         |
      | indirect | A      | B         |
      | indirect | B      | A         |

  @ZON-3 @TRC-5 @with-failed_trace_makes_focus
  Scenario: A failed trace makes a zone focus all the same, without delay
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact | success | delay |
      | A    | direct  | 0       | 3     |
    And the zone High of 0.5 km
    And this response to traces
      | type | route | zone focus |
      | B    | any   | yes        |
    When 2 days pass
    Then the output unitsInZoneHigh goes 0, 1

  @QUA-2 @TRC-10
  Scenario Outline: With quarantine off, the older trace marks a unit for destruction
    Given the units A (Clinical) and B
    And quarantine is off
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And this tracing, set by the recipient
      | type | contact | period |
      | B    | direct  | 9      |
    And this response to traces
      | type | route      | destroy |
      | B    | direct-out | yes     |
    And the destruction capacity is 0
    When 3 days pass
    Then B is exposed on <days>

    @with-older_trace_leaves_quarantine_to_list
    Examples:
      | days        |
      | days 1 to 3 |

    @without-older_trace_leaves_quarantine_to_list
    Examples:
      | days  |
      | day 1 |

  @TRC-5 @TRC-6 @DRW-2
  Scenario: Each contact has its own draws for success and delay
    # On day 2, the contact of day 1 has the number 2^20 = 1048576.
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported from day 2 of signs
    And this tracing
      | type | contact | success | delay                  |
      | A    | direct  | 0.5     | uniform: min 0, max 10 |
    And every draw is 0.9, except
      | purpose            | unit | other | ordinal | value |
      | direct-out.success | A    | B     | 1048576 | 0.1   |
      | direct-out.delay   | A    | B     | 1048576 | 0.2   |
    When 5 days pass
    Then the trace events are
      | day | contact day | started | found |
      | 2   | 2           | 2       | no    |
      | 4   | 1           | 2       | yes   |

  @TRC-6 @R-6
  Scenario Outline: The delay is that of the origin's type
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in | delay  |
      | A    | any     | yes      | <of A> |
      | B    | any     | yes      | <of B> |
    When 5 days pass
    Then B is found by a trace on day <day>

    Examples:
      | kind     | source | recipient | of A | of B | day |
      | direct   | A      | B         | 1    | 3    | 2   |
      | direct   | A      | B         | 3    | 1    | 4   |
      | direct   | B      | A         | 1    | 3    | 2   |
      | direct   | B      | A         | 3    | 0    | 4   |
      | indirect | A      | B         | 0    | 3    | 1   |
      | indirect | A      | B         | 3    | 1    | 4   |
      | indirect | B      | A         | 1    | 3    | 2   |
      | indirect | B      | A         | 3    | 1    | 4   |

  @TRC-6
  Scenario: A delayed trace arrives although its origin has been destroyed
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And A is marked for destruction when detected
    And the destruction capacity is 1
    And this tracing
      | type | contact | delay |
      | A    | direct  | 4     |
    When 6 days pass
    Then B is found by a trace on day 5

  @TRC-6 @TRC-1 @rfc
  Scenario: Delayed traces that reach one unit on one day all arrive
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported from day 3 of signs
    And this tracing
      | type | contact | delay |
      | A    | direct  | 2     |
    When 6 days pass
    Then B is found by a trace on days 5, 5 and 5

  @TRC-7 @without-contacts_are_traced_from_each_end
  Scenario Outline: A contact that has been found is not traced again from the other end
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless indirect contact with <recipient> every 4 days from day 3
    And signs in A are reported from day 4 of signs
    And signs in B are reported from day 5 of signs
    And this tracing
      | type | contact  | trace in | delay   |
      | A, B | indirect | yes      | <delay> |
    When 8 days pass
    Then A is never sought by a trace

    Examples:
      | source | recipient | delay |
      | A      | B         | 0     |
      | B      | A         | 0     |

    Examples:
      | source | recipient | delay |
      | A      | B         | 3     |

  @TRC-7
  Scenario Outline: After a failure, a later trace may find the contact
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every 4 days from day 3
    And signs in A are reported from day 4 of signs
    And signs in B are reported from day 5 of signs
    And this tracing
      | type | contact | trace in | success |
      | A    | <kind>  | yes      | 0       |
      | B    | <kind>  | yes      | 1       |
    When 6 days pass
    Then A is found by a trace on day 5

    Examples:
      | kind     | source | recipient |
      | direct   | A      | B         |
      | indirect | B      | A         |

  @TRC-7 @without-contacts_are_traced_from_each_end
  Scenario: A contact that both ends trace on one day is found once
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless direct contact with B every 4 days from day 3
    And signs in A and B are reported from day 4 of signs
    And this tracing
      | type | contact | trace in |
      | A, B | direct  | yes      |
    When 5 days pass, in each of 4 iterations
    Then the output trnUAll goes 0, 0, 0, 1, 0

  @TRC-7 @R-24 @with-contacts_are_traced_from_each_end
  Scenario Outline: Each end of a contact traces it, whatever the other has found
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless indirect contact with B every 4 days from day 3
    And signs in A are reported from day <a> of signs
    And signs in B are reported from day <b> of signs
    And this tracing
      | type | contact  | trace in |
      | A, B | indirect | yes      |
    When 6 days pass
    Then B is found by a trace on day <a>
    And A is found by a trace on day <b>

    Examples:
      | a | b |
      | 4 | 5 |
      | 5 | 4 |
      | 4 | 4 |

  @TRC-7
  Scenario: One toss serves all the contacts between two units
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless direct contact with B every day
    And signs in A and B are reported from day 2 of signs
    And this tracing
      | type | contact | trace in |
      | A, B | direct  | yes      |
    And every draw is 0.9, except
      | purpose          | unit | other | ordinal | value |
      | direct.out-first | A    | B     | 0       | 0.1   |
    When 2 days pass
    Then B is found by a trace on days 2 and 2

  @TRC-7 @exact-draws @without-contacts_are_traced_from_each_end
  Scenario Outline: A coin says which end goes first, and the other tries if that fails
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless direct contact with B every day
    And signs in A and B are reported at once
    And this tracing
      | type | contact | trace in | success |
      | A    | direct  | yes      | <of A>  |
      | B    | direct  | yes      | <of B>  |
    And every draw is <draw>
    When 1 day passes
    Then <found> is found by a trace on day 1
    And <other> is <outcome>

    Examples:
      | draw | of A | of B | found | other | outcome                    |
      | 0.49 | 1    | 1    | B     | A     | never sought by a trace    |
      | 0.5  | 1    | 1    | A     | B     | never sought by a trace    |
      | 0.49 | 0    | 1    | A     | B     | sought by a trace on day 1 |
      | 0.5  | 1    | 0    | B     | A     | sought by a trace on day 1 |

  @TRC-8 @R-6
  Scenario Outline: The origin's type has no say in what is done to the found unit
    Given the units A (Clinical) and B (Clinical)
    And <source> makes harmless <kind> contact with <recipient> every day
    And signs in A are reported at once
    And signs in B are plain to see but never reported
    And this tracing
      | type | contact | trace in |
      | A    | <kind>  | yes      |
    And this response to traces
      | type | route | examine | destroy |
      | A    | any   | yes     | yes     |
    And the destruction capacity is 9
    When 3 days pass
    Then A and B are never examined
    And A and B are never destroyed

    Examples:
      | kind     | source | recipient |
      | direct   | A      | B         |
      | indirect | B      | A         |

  @TRC-8
  Scenario: A unit that is marked for destruction is still examined and tested
    Given the units A (Clinical) and B (Latent)
    And A makes harmless direct contact with B every day
    And signs in A and B are reported at once
    And this tracing
      | type | contact |
      | A    | direct  |
    And this response to traces
      | type | route      | examine | test | destroy |
      | B    | direct-out | yes     | yes  | yes     |
    And these tests
      | type | sensitivity |
      | B    | 1           |
    And the destruction capacity is 9
    When 3 days pass
    Then B is examined on day 1
    And B is detected (test) on day 1
    And B is destroyed on day 2

  @TRC-8 @rfc
  Scenario: A unit in quarantine gets every measure when a trace finds it
    Given the units A (Clinical) and B
    And B is already quarantined
    And A makes harmless indirect contact with B every day
    And signs in A and B are reported at once
    And this tracing
      | type | contact  |
      | A    | indirect |
    And this response to traces
      | type | route        | examine | destroy |
      | B    | indirect-out | yes     | yes     |
    And the destruction capacity is 9
    When 3 days pass
    Then B is examined on day 1
    And B is destroyed on day 2

  @TRC-8 @rfc
  Scenario Outline: A unit that two routes find on one day gets the measures of both
    Given the units A (Clinical) and B (Clinical)
    And signs in A are reported at once
    And signs in B are plain to see but never reported
    And A makes harmless direct contact with B every day
    And B makes harmless direct contact with A every day
    And this tracing
      | type | contact | trace in |
      | A    | direct  | yes      |
    And this response to traces
      | type | route   | examine | destroy |
      | B    | <one>   | yes     | no      |
      | B    | <other> | no      | yes     |
    And the destruction capacity is 1
    When 2 days pass
    Then B is examined on day 1
    And B is destroyed on day 2

    Examples:
      | one        | other      |
      | direct-out | direct-in  |
      | direct-in  | direct-out |

  @TRC-9
  Scenario Outline: Without delays a whole chain of traces runs in one day
    Given the units A (Clinical), B (<state>), C (<state>) and D (<state>)
    And A makes harmless direct contact with B every 4 days from day 3
    And C makes harmless direct contact with B and D every 4 days from day 3
    And signs in A are reported from day 4 of signs
    And signs in B, C and D are plain to see but never reported
    And this tracing
      | type       | contact | trace in |
      | A, B, C, D | direct  | yes      |
    And this response to traces
      | type    | route                 | examine | test |
      | B, C, D | direct-out, direct-in | yes     | yes  |
    And these tests
      | type    | sensitivity |
      | B, C, D | 1           |
    When 5 days pass
    Then B, C and D are detected (<means>) on day 4

    Examples:
      | state    | means |
      | Clinical | signs |
      | Latent   | test  |

  @TRC-9
  Scenario: Trace and test delays add up along a chain
    Given the units A (Clinical), B (Latent) and C (Latent)
    And A makes harmless direct contact with B every day
    And B makes harmless direct contact with C every day
    And signs in A, B and C are reported at once
    And this tracing
      | type | contact | delay |
      | A, B | direct  | 1     |
    And this response to traces
      | type | route      | examine | test |
      | B, C | direct-out | yes     | yes  |
    And these tests
      | type | delay |
      | B, C | 2     |
    When 8 days pass
    Then B is detected on day 4
    And C is detected on day 7

  @TRC-9
  Scenario: A chain that comes back to its start ends there
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And A makes harmless direct contact with B every day
    And B makes harmless direct contact with C every day
    And C makes harmless direct contact with A every day
    And signs in A are reported at once
    And signs in B and C are plain to see but never reported
    And this tracing
      | type    | contact |
      | A, B, C | direct  |
    And this response to traces
      | type    | route      | examine |
      | A, B, C | direct-out | yes     |
    When 2 days pass
    Then A, B and C are found by a trace on day 1
    And A, B and C are detected on day 1

  @TRC-10
  Scenario Outline: The older trace-out takes period and success from the recipient's type
    Given the units A (Clinical), B, C, D and E
    And A makes harmless <kind> contact with B, C, D and E every 4 days from day 3
    And signs in A are reported from day 5 of signs
    And this tracing, set by the recipient
      | type | contact | period | success |
      | B    | <kind>  | 2      | 1       |
      | C    | <kind>  | 1      | 1       |
      | D    | <kind>  | 2      | 0       |
      | A    | <kind>  | 9      | 1       |
    When 6 days pass
    Then B is found by a trace on day 5
    And C and E are never sought by a trace
    And D is never found by a trace

    Examples:
      | kind     |
      | direct   |
      | indirect |

  @TRC-10
  Scenario Outline: The origin's own trace-out comes before the older form
    Given the units A (Clinical) and B
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace out   | trace in | delay |
      | A    | direct  | <trace out> | yes      | 2     |
    And this tracing, set by the recipient
      | type | contact | period |
      | B    | direct  | 9      |
    When 4 days pass
    Then B is found by a trace on day <day>

    Examples:
      | trace out | day |
      | yes       | 3   |
      | no        | 1   |
