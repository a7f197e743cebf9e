Feature: Named, fixed and scripted draws
  The draws here are among the vectors of DRW-1.

  @DRW-1
  Scenario Outline: A draw is the published function of its name
    # The draw for the detection of A on day 1 is 0.5022677828340888.
    Given the unit A (Clinical)
    And this detection
      | type | observing signs |
      | A    | <chance>        |
    And the named draws of seed 1
    When 1 day passes
    Then A is <outcome>

    Examples:
      | chance         | outcome           |
      | 0.502267782835 | detected on day 1 |
      | 0.502267782834 | never detected    |

  @DRW-1 @DIS-8
  Scenario: The draws for initial states are those of day 0
    # The draw is 0.3189, so the period is 6.38 days.
    Given the unit A (Latent)
    And this disease
      | type | latent                 |
      | A    | uniform: min 0, max 20 |
    And the named draws of seed 0
    When 7 days pass
    Then A turns Subclinical on day 7

  @DRW-1
  Scenario: The other name and the ordinal are part of a draw's name
    # The draw for the third shipment of day 7 is 0.5708, which gives 57.08 km. The other two would
    # have to lie within 0.0001 of it to reach B, and so would any of an earlier day.
    Given these units
      | unit | type   | x       | state  |
      | 12   | Cattle | 0       | Latent |
      | A    | Swine  | 57.06   |        |
      | B    | Swine  | 57.0816 |        |
      | C    | Swine  | 57.103  |        |
    And these direct contacts
      | from   | to    | rate | distance                | from latent |
      | Cattle | Swine | 3    | uniform: min 0, max 100 | no          |
    And this disease
      | type   | latent |
      | Cattle | 6      |
    And the named draws of seed 1
    When 8 days pass
    Then B turns Latent on day 8

  @DRW-2
  Scenario: A fixed draw serves every unit on every day
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And this detection
      | type | observing signs      |
      | A    | 0.31                 |
      | B    | 0.29 at 2, 0.31 at 3 |
      | C    | 0.29                 |
    And every draw is 0.3
    When 5 days pass
    Then A is detected on day 1
    And B is detected on day 4
    And C is never detected

  @DRW-2
  Scenario: A draw takes the value of the first line of a script that agrees with it
    Given the units A (Clinical), B (Clinical) and C (Clinical)
    And this detection
      | type    | observing signs |
      | A, B, C | 0.5             |
    And every draw is 0.9, except
      | purpose   | day | unit | value |
      | mortality |     |      | 0.1   |
      | detection | 2   | B    | 0.8   |
      | detection | 2   |      | 0.1   |
      | detection | 2   | A    | 0.8   |
      | detection |     | C    | 0.1   |
    When 3 days pass
    Then A is detected on day 2
    And B is never detected
    And C is detected on day 1

  @DRW-2 @exact-draws
  Scenario: A draw of 0 still gives a finite sample
    # 2^-53 lies 8.2 standard deviations below the mean.
    Given the unit A (Latent)
    And this disease
      | type | latent                      |
      | A    | gaussian: mean 12, stddev 1 |
    And every draw is 0
    When 5 days pass
    Then A turns Subclinical on day 5
