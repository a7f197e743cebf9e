@RFC20071127NH
Feature: The walkthroughs of RFC20071127NH, Trace in
  The table of test results, figures A6-1 to A6-3, the originating type, and the destruction orders.

  @EXM-4
  Scenario Outline: The result of a test, for every state and on both sides of the threshold
    # On day 3, B is in the state given. The parameter that should not matter is set against it.
    Given the units A (Clinical) and B (<start>)
    And this disease
      | type | clinical | mortality   |
      | B    | <signs>  | <mortality> |
    And A makes harmless direct contact with B every 4 days from day 3
    And signs in A are reported from day 3 of signs
    And signs in B are never seen
    And death in B is never seen
    And this tracing
      | type | contact |
      | A    | direct  |
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | sensitivity   | specificity   |
      | B    | <sensitivity> | <specificity> |
    And every draw is 0.5
    When 3 days pass
    Then the output tstcU<result> is 1 on day 3
    And B is <outcome>

    Examples:
      | state          | start          | signs | mortality | sensitivity | specificity | result   | outcome           |
      | Latent         | Latent         | 9     | 0         | 0.51        | 1           | TruePos  | detected on day 3 |
      | Latent         | Latent         | 9     | 0         | 0.5         | 0           | FalseNeg | never detected    |
      | Subclinical    | Subclinical    | 9     | 0         | 0.51        | 1           | TruePos  | detected on day 3 |
      | Subclinical    | Subclinical    | 9     | 0         | 0.5         | 0           | FalseNeg | never detected    |
      | Clinical       | Clinical       | 9     | 0         | 0.51        | 1           | TruePos  | detected on day 3 |
      | Clinical       | Clinical       | 9     | 0         | 0.5         | 0           | FalseNeg | never detected    |
      | Natural Immune | Natural Immune | 9     | 0         | 0.51        | 1           | TruePos  | detected on day 3 |
      | Natural Immune | Natural Immune | 9     | 0         | 0.5         | 0           | FalseNeg | never detected    |
      | Dead           | Clinical       | 1     | 1         | 0.51        | 1           | TruePos  | detected on day 3 |
      | Dead           | Clinical       | 1     | 1         | 0.5         | 0           | FalseNeg | never detected    |
      | Susceptible    | Susceptible    | 9     | 0         | 1           | 0.51        | TrueNeg  | never detected    |
      | Susceptible    | Susceptible    | 9     | 0         | 0           | 0.5         | FalsePos | detected on day 3 |

  @EXM-4
  Scenario Outline: The result of a test for a Vaccine Immune unit
    Given the units A (Clinical) and B (Vaccine Immune)
    And these vaccines
      | type | delay |
      | B    | 0     |
    And A makes harmless direct contact with B every day
    And signs in A and B are reported at once
    And this tracing
      | type | contact |
      | A    | direct  |
    And this response to traces
      | type | route      | examine | test |
      | B    | direct-out | yes     | yes  |
    And these tests
      | type | sensitivity   | specificity   |
      | B    | <sensitivity> | <specificity> |
    And every draw is 0.5
    When 2 days pass
    Then the output tstcU<result> is 1 on day 2
    And B is <outcome>

    Examples:
      | sensitivity | specificity | result   | outcome           |
      | 1           | 0.51        | TrueNeg  | never detected    |
      | 0           | 0.5         | FalsePos | detected on day 1 |

  @EXM-4 @EXM-1
  Scenario: The result of a test for a Destroyed unit is never positive
    Given the units A (Clinical) and B (Destroyed)
    And these past contacts
      | source | recipient |
      | A      | B         |
    And signs in A are reported at once
    And this tracing
      | type | contact |
      | A    | direct  |
    And this response to traces
      | type | route      | test |
      | B    | direct-out | yes  |
    And these tests
      | type | sensitivity | specificity |
      | B    | 1           | 0           |
    When 2 days pass
    Then B is never sampled
    And B is never detected

  @TRC-5 @R-6
  Scenario Outline: The note on the originating type
    # A ships to B. Traces from A always succeed, and those from B never do; or the other way round.
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless direct contact with B every day
    And signs in <detected> are reported at once
    And this tracing
      | type | contact | trace in | success |
      | A    | direct  | yes      | <of A>  |
      | B    | direct  | yes      | <of B>  |
    When 2 days pass
    Then <other> is <outcome>

    Examples:
      | of A | of B | detected | other | outcome                   |
      | 1    | 0    | A        | B     | found by a trace on day 1 |
      | 1    | 0    | B        | A     | never found by a trace    |
      | 0    | 1    | A        | B     | never found by a trace    |
      | 0    | 1    | B        | A     | found by a trace on day 1 |

  @DES-7
  Scenario Outline: The four examples of destruction priorities
    Given these units are waiting for destruction
      | unit | type   | reason              | days |
      | A    | Cattle | detected            | 3    |
      | B    | Cattle | trace-out, indirect | 5    |
      | C    | Swine  | trace-in, direct    | 1    |
      | D    | Swine  | ring                | 5    |
    And the destruction capacity is 1
    And destruction goes by reason (<reasons> > direct-in > indirect-in)
    And destruction goes by <priorities>
    When 5 days pass
    Then the units are destroyed one a day from day 1, in the order <order>

    Examples:
      | priorities                                                       | reasons                                     | order      |
      | days waiting, then production type (Swine > Cattle), then reason | detected > direct-out > indirect-out > ring | D, B, A, C |
      | production type (Cattle > Swine), then reason, then days waiting | detected > direct-out > indirect-out > ring | A, B, D, C |
      | production type (Cattle > Swine), then days waiting, then reason | detected > direct-out > indirect-out > ring | B, A, D, C |
      | reason, then production type (Cattle > Swine), then days waiting | detected > ring > direct-out > indirect-out | A, D, B, C |

  @DES-7
  Scenario Outline: The four examples of destruction priorities, built up from day 1
    # P's detection on day 1 marks B and D. A is detected on day 3, and Q's on day 5 marks C.
    Given these units
      | unit | type   | x  | state    |
      | P    |        | 0  | Clinical |
      | Q    |        | 40 | Clinical |
      | A    | Cattle | 20 | Clinical |
      | B    | Cattle | 10 |          |
      | C    | Swine  | 30 | Latent   |
      | D    | Swine  | 1  |          |
    And signs in P are reported at once
    And signs in Cattle are reported from day 3 of signs
    And signs in Q are reported from day 5 of signs
    And these indirect contacts
      | from | to     | distance | probability |
      | P    | Cattle | 10       | 0           |
    And Swine make harmless direct contact with Q every 4 days from day 3
    And this tracing
      | type | contact  | trace out | trace in |
      | P    | indirect | yes       | no       |
      | Q    | direct   | no        | yes      |
    And this response to traces
      | type       | route | destroy |
      | every type | any   | yes     |
    And Cattle are marked for destruction when detected
    And these destruction rings
      | around | taking in | radius |
      | P      | Swine     | 2      |
    And the destruction capacity is 1
    And the destruction program has a delay of 4 days
    And destruction goes by reason (<reasons> > direct-in > indirect-in)
    And destruction goes by <priorities>
    When 10 days pass
    Then the units are destroyed one a day from day 6, in the order <order>

    Examples:
      | priorities                                                       | reasons                                     | order      |
      | days waiting, then production type (Swine > Cattle), then reason | detected > direct-out > indirect-out > ring | D, B, A, C |
      | production type (Cattle > Swine), then reason, then days waiting | detected > direct-out > indirect-out > ring | A, B, D, C |
      | production type (Cattle > Swine), then days waiting, then reason | detected > direct-out > indirect-out > ring | B, A, D, C |
      | reason, then production type (Cattle > Swine), then days waiting | detected > ring > direct-out > indirect-out | A, D, B, C |
