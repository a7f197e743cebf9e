Feature: Numbers and the map
  How charts are read, how draws become samples, and how far apart units are.

  Background:
    Given the outbreak goes on elsewhere

  @NUM-1
  Scenario: A chart is read off straight lines, and holds its end values
    # The chart is read at 0, 1, 2 and so on, and scales a fixed rate of 8.
    Given the units A (Clinical), B and F (Clinical)
    And signs in F are reported at once
    And these indirect contacts
      | from | to | rate | probability | movement control            |
      | A    | B  | 8    | 0           | 0.25 at 1, 1 at 4, 0.5 at 6 |
    When 9 days pass
    Then the output expnUTypeB goes 2, 2, 4, 6, 8, 6, 4, 4, 4

  @NUM-1
  Scenario: Where two points share an x, the later one counts
    Given the unit A (Clinical)
    And this detection
      | type | observing signs                |
      | A    | 0 at 0, 0 at 2, 1 at 2, 1 at 9 |
    When 4 days pass
    Then A is detected on day 3

  @NUM-1 @DET-2
  Scenario: A chance between two points of a chart lies on the line between them
    Given the units A (Clinical) and B (Clinical)
    And this detection
      | type | observing signs    |
      | A    | 0.1 at 0, 1 at 9   |
      | B    | 0.2 at 2, 0.8 at 4 |
    And every draw is 0.45
    When 6 days pass
    Then A is detected on day 5
    And B is detected on day 4

  @NUM-1 @DIS-7 @rfc
  Scenario: A chart keeps a corner that lies between two whole numbers
    # The one day of infection is read at 0.5. A shipment of one animal has that prevalence as its chance.
    Given the units A (Clinical) and B
    And this disease
      | type | latent | subclinical | clinical | prevalence               |
      | A    | 0      | 0           | 1        | 0 at 0, 1 at 0.5, 0 at 1 |
    And these direct contacts
      | from | to | proportion shipped |
      | A    | B  | 0.01               |
    When 2 days pass
    Then B goes through S L

  @NUM-2
  Scenario Outline: One draw gives one sample, by the inverse of the distribution function
    Given the unit A (Latent)
    And this disease
      | type | latent         |
      | A    | <distribution> |
    And every draw is <draw>
    When <day> days pass
    Then A turns Subclinical on day <day>

    Examples: Medians
      | distribution                              | draw | sample | day |
      | uniform: min 4, max 24                    | 0.5  | 14     | 15  |
      | triangular: min 2, mode 4, max 24         | 0.5  | 9.17   | 10  |
      | gaussian: mean 12, stddev 3               | 0.5  | 12     | 13  |
      | inverse-gaussian: mean 12, shape 18       | 0.5  | 9.07   | 10  |
      | beta: alpha 2, beta 5, min 4, max 27      | 0.5  | 10.08  | 11  |
      | beta-pert: min 2, mode 6, max 27          | 0.5  | 8.18   | 9   |
      | gamma: shape 2, scale 6                   | 0.5  | 10.07  | 11  |
      | weibull: shape 2, scale 12                | 0.5  | 9.99   | 11  |
      | pearson5: shape 3, scale 24               | 0.5  | 8.98   | 10  |
      | exponential: mean 10                      | 0.5  | 6.93   | 8   |
      | logistic: location 14, scale 2            | 0.5  | 14     | 15  |
      | loglogistic: location 3, scale 8, shape 4 | 0.5  | 11     | 12  |
      | lognormal: zeta 2.3, sigma 0.5            | 0.5  | 9.97   | 11  |
      | pareto: shape 2, min 7                    | 0.5  | 9.9    | 11  |
      | piecewise: 0 at 0, 0.1 at 4, 0 at 20      | 0.5  | 7.35   | 8   |
      | histogram: 1 from 2 to 6, 3 from 6 to 18  | 0.5  | 10     | 11  |

    @exact-draws
    Examples: Other quantiles
      | distribution                                  | draw | sample | day |
      | uniform: min 4, max 24                        | 0.2  | 8      | 9   |
      | uniform: min 4, max 24                        | 0.85 | 21     | 22  |
      | triangular: min 2, mode 4, max 24             | 0.2  | 5.24   | 6   |
      | triangular: min 2, mode 4, max 24             | 0.85 | 15.88  | 17  |
      | gaussian: mean 12, stddev 3                   | 0.2  | 9.48   | 10  |
      | gaussian: mean 12, stddev 3                   | 0.85 | 15.11  | 16  |
      | inverse-gaussian: mean 12, shape 18           | 0.2  | 4.92   | 6   |
      | inverse-gaussian: mean 12, shape 18           | 0.85 | 19.93  | 21  |
      | beta: alpha 2, beta 5, min 4, max 27          | 0.2  | 7.22   | 8   |
      | beta: alpha 2, beta 5, min 4, max 27          | 0.85 | 14.61  | 16  |
      | beta-pert: min 2, mode 6, max 27              | 0.2  | 4.97   | 6   |
      | beta-pert: min 2, mode 6, max 27              | 0.85 | 13.49  | 14  |
      | gamma: shape 2, scale 6                       | 0.2  | 4.95   | 6   |
      | gamma: shape 2, scale 6                       | 0.85 | 20.23  | 21  |
      | weibull: shape 2, scale 12                    | 0.2  | 5.67   | 7   |
      | weibull: shape 2, scale 12                    | 0.85 | 16.53  | 18  |
      | pearson5: shape 3, scale 24                   | 0.2  | 5.61   | 7   |
      | pearson5: shape 3, scale 24                   | 0.85 | 18.04  | 19  |
      | exponential: mean 10                          | 0.2  | 2.23   | 3   |
      | exponential: mean 10                          | 0.85 | 18.97  | 20  |
      | logistic: location 14, scale 2                | 0.2  | 11.23  | 12  |
      | logistic: location 14, scale 2                | 0.85 | 17.47  | 18  |
      | loglogistic: location 3, scale 8, shape 4     | 0.2  | 8.66   | 10  |
      | loglogistic: location 3, scale 8, shape 4     | 0.85 | 15.34  | 16  |
      | lognormal: zeta 2.3, sigma 0.5                | 0.2  | 6.55   | 8   |
      | lognormal: zeta 2.3, sigma 0.5                | 0.85 | 16.75  | 18  |
      | pareto: shape 2, min 7                        | 0.2  | 7.83   | 9   |
      | pareto: shape 2, min 7                        | 0.85 | 18.07  | 19  |
      | piecewise: 0 at 0, 0.1 at 4, 0 at 20          | 0.2  | 4      | 5   |
      | piecewise: 0 at 0, 0.1 at 4, 0 at 20          | 0.85 | 13.07  | 14  |
      | histogram: 1 from 2 to 6, 3 from 6 to 18      | 0.2  | 5.2    | 6   |
      | histogram: 1 from 2 to 6, 3 from 6 to 18      | 0.85 | 15.6   | 17  |
      | bernoulli: p 0.7                              | 0.2  | 0      | 1   |
      | bernoulli: p 0.7                              | 0.5  | 1      | 2   |
      | bernoulli: p 0.7                              | 0.85 | 1      | 2   |
      | binomial: trials 20, p 0.3                    | 0.2  | 4      | 5   |
      | binomial: trials 20, p 0.3                    | 0.5  | 6      | 7   |
      | binomial: trials 20, p 0.3                    | 0.85 | 8      | 9   |
      | negative-binomial: successes 3, p 0.3         | 0.2  | 3      | 4   |
      | negative-binomial: successes 3, p 0.3         | 0.5  | 6      | 7   |
      | negative-binomial: successes 3, p 0.3         | 0.85 | 12     | 13  |
      | poisson: mean 8                               | 0.2  | 6      | 7   |
      | poisson: mean 8                               | 0.5  | 8      | 9   |
      | poisson: mean 8                               | 0.85 | 11     | 12  |
      | discrete-uniform: min 3, max 9                | 0.2  | 4      | 5   |
      | discrete-uniform: min 3, max 9                | 0.5  | 6      | 7   |
      | discrete-uniform: min 3, max 9                | 0.85 | 8      | 9   |
      | hypergeometric: drawn 12, marked 20, total 50 | 0.2  | 4      | 5   |
      | hypergeometric: drawn 12, marked 20, total 50 | 0.5  | 5      | 6   |
      | hypergeometric: drawn 12, marked 20, total 50 | 0.85 | 6      | 7   |

  @NUM-2
  Scenario: A sample lies within the range of its distribution, whatever is drawn
    Given the units A (Latent), B (Latent), C (Latent) and D (Latent)
    And this disease
      | type | latent                                  |
      | A    | uniform: min 2.6, max 3.4               |
      | B    | triangular: min 2.6, mode 2.7, max 3.4  |
      | C    | beta: alpha 2, beta 5, min 2.6, max 3.4 |
      | D    | beta-pert: min 2.6, mode 3.3, max 3.4   |
    When 4 days pass, in each of 5 iterations
    Then A, B, C and D turn Subclinical on day 4

  @NUM-2
  Scenario: The parameters of a lognormal distribution are those of its logarithm
    # Around e^2.3 = 9.97, a sample stays within half a day for over nine standard deviations.
    Given the unit A (Latent)
    And this disease
      | type | latent                           |
      | A    | lognormal: zeta 2.3, sigma 0.005 |
    When 11 days pass
    Then A turns Subclinical on day 11

  @NUM-2 @rfc
  Scenario: Distributions that differ in one parameter each keep their own
    # The medians are 9.17, 6.25, 16.07, 10.08 and 16.16.
    Given the units A (Latent), B (Latent), C (Latent), D (Latent) and E (Latent)
    And this disease
      | type | latent                               |
      | A    | triangular: min 2, mode 4, max 24    |
      | B    | triangular: min 2, mode 4, max 14    |
      | C    | triangular: min 2, mode 20, max 24   |
      | D    | beta: alpha 2, beta 5, min 4, max 27 |
      | E    | beta: alpha 2, beta 5, min 4, max 50 |
    And every draw is 0.5
    When 17 days pass
    Then A turns Subclinical on day 10
    And B turns Subclinical on day 7
    And D turns Subclinical on day 11
    And C and E turn Subclinical on day 17

  @NUM-3
  Scenario Outline: A duration is rounded to the nearest day, halves away from zero
    Given the unit A (Latent)
    And this disease
      | type | latent | subclinical |
      | A    | 1      | <period>    |
    When 7 days pass
    Then A turns Clinical on day <day>

    Examples:
      | period | day |
      | 0.49   | 2   |
      | 0.5    | 3   |
      | 1.6    | 4   |
      | 2.49   | 4   |
      | 2.5    | 5   |
      | 3.5    | 6   |

  @NUM-4 @rfc @naadsm-4
  Scenario: A negative duration is drawn again
    Given the unit A (Latent)
    And this disease
      | type | latent | subclinical                                                     |
      | A    | 1      | histogram: 2 from -5 to -4, 0 from -4 to 2.6, 3 from 2.6 to 3.4 |
    When 5 days pass, in each of 20 iterations
    Then A goes through L B B B C

  @NUM-4 @exact-draws
  Scenario Outline: The edition says what becomes of a negative duration
    # q is 9.5/20. A draw of half of q is sampled half of the way from q to 1, at 4.75.
    Given the unit A (Latent)
    And this disease
      | type | latent | subclinical              |
      | A    | 1      | uniform: min -10, max 10 |
    And every draw is <draw>
    When 8 days pass
    Then A turns Clinical on day <day>

    @rfc @naadsm-4
    Examples:
      | draw   | day |
      | 0.2375 | 7   |
      | 0.48   | 2   |

    @naadsm-3 @adsm
    Examples:
      | draw   | day |
      | 0.2375 | 2   |

  @NUM-4 @exact-draws @without-negative_distance_is_zero
  Scenario: A negative distance is drawn again in every edition
    # q is a half, so the draw 0.25 is sampled at 0.75, which gives 5 km.
    Given these units
      | unit | type   | x   | state    |
      | A    | Swine  | 0   | Clinical |
      | B    | Cattle | 0.5 |          |
      | C    | Cattle | 5   |          |
      | D    | Cattle | 7   |          |
    And these direct contacts
      | from  | to     | distance                 |
      | Swine | Cattle | uniform: min -10, max 10 |
    And every draw is 0.25
    When 2 days pass
    Then C goes through S L

  @NUM-4 @without-negative_distance_is_zero
  Scenario: A negative distance neither becomes 0 nor loses its sign
    Given these units
      | unit | type   | x   | state    |
      | A    | Swine  | 0   | Clinical |
      | B    | Cattle | 0.5 |          |
      | C    | Cattle | 5   |          |
      | D    | Cattle | 8   |          |
    And these direct contacts
      | from  | to     | distance                                                  |
      | Swine | Cattle | histogram: 1 from -9 to -7, 0 from -7 to 4, 1 from 4 to 6 |
    When 2 days pass, in each of 20 iterations
    Then C goes through S L

  @NUM-4 @with-negative_distance_is_zero
  Scenario: A negative distance is 0
    # The sample is -3 km. Drawn again or stripped of its sign, it would match C.
    Given these units
      | unit | type   | x   | state    |
      | A    | Swine  | 0   | Clinical |
      | B    | Cattle | 0.1 |          |
      | C    | Cattle | 1   |          |
    And these direct contacts
      | from  | to     | distance                     |
      | Swine | Cattle | gaussian: mean -3, stddev 20 |
    And every draw is 0.5
    When 2 days pass
    Then B goes through S L

  @NUM-5
  Scenario Outline: Something happens when its draw is below its chance, and not when they are equal
    Given the unit A (Clinical)
    And this detection
      | type | observing signs |
      | A    | <chance>        |
    And every draw is <draw>
    When 1 day passes
    Then A is <outcome>

    Examples:
      | chance | draw   | outcome           |
      | 0.5    | 0.4999 | detected on day 1 |
      | 0.5    | 0.5    | never detected    |
      | 1      | 0.9999 | detected on day 1 |

    @exact-draws
    Examples:
      | chance | draw | outcome        |
      | 0      | 0    | never detected |

  @NUM-5 @DIS-4 @AIR-4 @exact-draws
  Scenario: Mortality and airborne spread also need a draw below the chance
    Given the units A (Clinical) and B
    And this disease
      | type | clinical | mortality |
      | A    | 1        | 0.5       |
    And this airborne spread
      | from | to | dropoff     | probability |
      | A    | B  | exponential | 0.5         |
    And every draw is 0.5
    When 2 days pass
    Then A goes through C N
    And B goes through S S

  @NUM-6 @CON-9 @exact-draws
  Scenario Outline: The first option is chosen whose running total exceeds the draw's share
    # The running totals are 100, 300 and 400.
    Given these units
      | unit | type   | x  | y | size | state    |
      | A    | Swine  | 0  | 0 | 100  | Clinical |
      | D    | Cattle | 0  | 2 | 100  |          |
      | B    | Cattle | 2  | 0 | 100  |          |
      | C    | Cattle | -2 | 0 | 200  |          |
    And Swine make infectious direct contact with Cattle every day
    And every draw is <draw>
    When 2 days pass
    Then <chosen> goes through S L

    Examples:
      | draw   | chosen |
      | 0      | B      |
      | 0.25   | C      |
      | 0.7499 | C      |
      | 0.75   | D      |

  @NUM-7
  Scenario: Charts stand at 0 until the day after the first detection
    Given the units A (Clinical), B and F (Clinical)
    And signs in F are reported from day 3 of signs
    And these indirect contacts
      | from | to | rate | probability | movement control  |
      | A    | B  | 4    | 0           | 0.25 at 0, 1 at 3 |
    When 6 days pass
    Then the output expnUTypeB goes 1, 1, 1, 2, 3, 4

  @NUM-7
  Scenario: A later detection does not restart the count
    Given the units F (Clinical), G (Clinical) and A (Clinical)
    And signs in F are reported at once
    And signs in G are reported from day 3 of signs
    And this detection
      | type | observing signs | reporting signs |
      | A    | 1               | 0 at 3, 1 at 4  |
    When 6 days pass
    Then A is detected on day 5

  @NUM-7 @DET-5
  Scenario: The detection of a death can be the first
    Given the units F (Clinical) and A (Clinical)
    And F dies after 1 day of signs
    And signs in F are never seen
    And this detection
      | type | observing signs | reporting signs |
      | A    | 1               | 0 at 1, 1 at 2  |
    When 5 days pass
    Then A is detected on day 4
