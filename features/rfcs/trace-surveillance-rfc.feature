@RFC20060202AR
Feature: The walkthroughs of RFC20060202AR, Trace surveillance
  Tracing that is immediate and goes one level forward, and rings by production type.

  @TRC-1 @TRC-2 @QUA-2 @DES-2
  Scenario: Figure 6-1, the trace goes neither back nor further
    # A and B have shipped to C, C to D and E, and D to F.
    Given the units A (Latent), B (Latent), C (Clinical), D (Latent), E and F
    And A and B make harmless direct contact with C every 4 days from day 3
    And C makes harmless direct contact with D every 4 days from day 3
    And C makes harmless indirect contact with E every 4 days from day 3
    And D makes harmless direct contact with F every 4 days from day 3
    And signs in every type are reported from day 4 of signs
    And this tracing
      | type       | contact |
      | every type | any     |
    And this response to traces
      | type       | route      | destroy |
      | every type | direct-out | yes     |
    And the destruction capacity is 9
    When 6 days pass
    Then D and E are found by a trace on day 4
    And A, B and F are never sought by a trace
    And D and E are put in quarantine on day 5
    And D is destroyed on day 5
    And A, B, E and F are never destroyed

  @DET-1
  Scenario: Surveillance does not affect detection
    Given the units A (Clinical) and B (Clinical)
    And A makes harmless direct contact with B every day
    And signs in A are reported at once
    And signs in B are plain to see but never reported
    And this tracing
      | type | contact |
      | A    | direct  |
    When 4 days pass
    Then B is never detected

  @DES-3
  Scenario Outline: Swine trigger a ring and sheep do not, and it takes in dairy cattle but not sheep
    Given these units
      | unit     | type   | state    |
      | Detected | <type> | Clinical |
      | Cows     | Dairy  |          |
      | Flock    | Sheep  |          |
      | Herd     | Swine  |          |
    And signs in Swine and Sheep are reported at once
    And these destruction rings
      | around | taking in | radius |
      | Swine  | Dairy     | 5      |
    And the destruction capacity is 9
    When 3 days pass
    Then Cows is <outcome>
    And Flock and Herd are never destroyed

    Examples:
      | type  | outcome                   |
      | Swine | destroyed (ring) on day 2 |
      | Sheep | never destroyed           |
