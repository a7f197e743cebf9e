@RFC20071127NH
Feature: The seven cases of delay in RFC20071127NH, Trace in
  A trace to B is initiated on day 1 and carried out on day 3. A test result follows some days later.

  Background:
    Given the unit A (Clinical)
    And signs in A are reported at once
    And this tracing
      | type | contact | delay |
      | A    | direct  | 2     |

  @EXM-2 @TRC-6 @R-5
  Scenario Outline: Cases 1 to 4, the exam sees the unit as it is when the trace is carried out
    Given the unit B (<at first>)
    And B stays <at first> for <days> days
    And A makes harmless direct contact with B every day
    And signs in B are plain to see but never reported
    And this response to traces
      | type | route      | examine |
      | B    | direct-out | yes     |
    When 6 days pass
    Then B is <outcome>

    Examples:
      | case | at first    | days | outcome                   |
      | 1    | Clinical    | 3    | detected (signs) on day 3 |
      | 2    | Clinical    | 2    | never detected            |
      | 3    | Subclinical | 2    | detected (signs) on day 3 |
      | 4    | Subclinical | 3    | never detected            |

  @EXM-5 @TRC-6
  Scenario Outline: Cases 1 to 4, a test detects after both delays what the exam has missed
    Given the unit B (<at first>)
    And B stays <at first> for <days> days
    And A makes harmless direct contact with B every day
    And signs in B are never seen
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | delay |
      | B    | 2     |
    When 6 days pass
    Then B is detected (test) on day 5

    Examples:
      | case | at first    | days |
      | 1    | Clinical    | 3    |
      | 2    | Clinical    | 2    |
      | 3    | Subclinical | 2    |
      | 4    | Subclinical | 3    |

  @EXM-5
  Scenario: Case 5, a unit that is infected after the sample is not detected
    Given the unit B
    And A makes harmless direct contact with B every day
    And A makes infectious indirect contact with B every 4 days from day 3
    And signs in B are never seen
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | delay |
      | B    | 2     |
    When 6 days pass
    Then B is never detected

  @EXM-5 @EXM-6 @TRC-1 @DES-3
  Scenario: Case 6, a unit destroyed before its result is detected, and further measures follow
    Given the units B (Subclinical), C and D
    And A makes harmless direct contact with B every day
    And B makes harmless indirect contact with C every 4 days from day 3
    And signs in B are never seen
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | delay |
      | B    | 3     |
    And this tracing
      | type | contact  |
      | B    | indirect |
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 9      |
      | B      | D         | 9      |
    And B is marked for destruction when detected
    And the destruction capacity is 9
    And the destruction program has a delay of 2 days
    When 8 days pass
    Then B is destroyed on day 4
    And B is detected (test) on day 6
    And C is found by a trace on day 6
    And D is destroyed on day 7

  @EXM-1 @EXM-4
  Scenario: Case 7, a unit destroyed before the trace is carried out is neither examined nor tested
    Given the unit B (Clinical)
    And A makes harmless direct contact with B every day
    And signs in B are plain to see but never reported
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | delay | specificity |
      | B    | 2     | 0           |
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 9      |
    And the destruction capacity is 9
    When 6 days pass
    Then B is never examined
    And B is never sampled
    And B is never detected
