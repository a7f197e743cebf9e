@RFC20071127NH
Feature: Figures A6-1 to A6-3 of RFC20071127NH, Trace in
  A has shipped to B and C, B to D and E, and C to F and G. B is detected on day 4.

  Background:
    Given the units A (Latent), B (Clinical), C (Latent), D, E, F and G
    And A makes harmless direct contact with B and C every 4 days from day 3
    And B makes harmless direct contact with D and E every 4 days from day 3
    And C makes harmless direct contact with F and G every 4 days from day 3
    And signs in every type are reported from day 4 of signs
    And every type is marked for destruction when detected
    And this response to traces
      | type       | route                 | destroy |
      | every type | direct-out, direct-in | yes     |
    And the destruction capacity is 9
    And the outbreak goes on elsewhere

  @TRC-2 @DES-2 @TRC-1
  Scenario: Figure A6-1, trace out with preemptive destruction
    Given this tracing
      | type       | contact | trace out | trace in |
      | every type | direct  | yes       | no       |
    When 7 days pass
    Then B, D and E are destroyed on day 5
    And A, C, F and G are never destroyed

  @TRC-3 @DES-2 @TRC-1
  Scenario: Figure A6-2, trace in with destruction
    Given this tracing
      | type       | contact | trace out | trace in |
      | every type | direct  | no        | yes      |
    When 7 days pass
    Then A and B are destroyed on day 5
    And C, D, E, F and G are never destroyed

  @TRC-9 @EXM-6 @TRC-8
  Scenario: Figure A6-3, trace out and in with testing and destruction
    # A tests positive, and C does not.
    Given this tracing
      | type       | contact | trace out | trace in |
      | every type | direct  | yes       | yes      |
    And this response to traces
      | type       | route                 | examine | test |
      | every type | direct-out, direct-in | yes     | yes  |
    And these tests
      | type       | sensitivity |
      | every type | 1           |
      | C          | 0           |
    When 7 days pass
    Then A is detected (test) on day 4
    And A, B, C, D and E are destroyed on day 5
    And F and G are never destroyed
