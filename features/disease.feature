Feature: Disease
  A unit passes through the stages of infection, and recovers or dies.

  Background:
    Given the outbreak goes on elsewhere

  @DIS-2 @DIS-1
  Scenario: A unit shows each stage for exactly its period
    Given the unit A (Latent)
    And this disease
      | type | latent | subclinical | clinical |
      | A    | 2      | 3           | 4        |
    When 10 days pass
    Then A goes through L L B B B C C C C N

  @DIS-2
  Scenario: Each type has its own periods
    Given the units A (Latent) and B (Latent)
    And this disease
      | type | latent | subclinical | clinical |
      | A    | 1      | 3           | 2        |
      | B    | 3      | 1           | 1        |
    When 7 days pass
    Then A goes through L B B B C C N
    And B goes through L L L B C N N

  @DIS-1
  Scenario: Nothing happens to a unit that nothing reaches
    Given the units A (Clinical), B, C (Destroyed) and D (Natural Immune)
    When 4 days pass
    Then B is Susceptible throughout
    And C is Destroyed throughout
    And D is Natural Immune throughout

  @DIS-1
  Scenario: Dead is final
    Given the unit A (Clinical)
    And this disease
      | type | clinical | immune | mortality |
      | A    | 1        | 1      | 1         |
    When 5 days pass
    Then A goes through C X X X X

  @DIS-3
  Scenario Outline: A stage of zero days never shows
    Given the units A (Clinical) and B
    And A stays Clinical for 1 day
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent   | subclinical   | clinical   | immune   |
      | B    | <latent> | <subclinical> | <clinical> | <immune> |
    When 5 days pass
    Then B goes through <states>

    Examples:
      | latent | subclinical | clinical | immune | states    |
      | 0      | 1           | 1        | 1      | S B C N S |
      | 1      | 0           | 1        | 1      | S L C N S |
      | 1      | 1           | 0        | 1      | S L B N S |
      | 0      | 0           | 2        | 1      | S C C N S |
      | 0      | 0           | 0        | 2      | S N N S S |
      | 0      | 0           | 0        | 0      | S S S S S |

  @DIS-3
  Scenario: With no immune period a unit goes from Clinical to Susceptible
    Given the unit A (Latent)
    And this disease
      | type | latent | subclinical | clinical | immune |
      | A    | 1      | 0           | 2        | 0      |
    When 5 days pass
    Then A goes through L C C S S

  @DIS-3 @DIS-4
  Scenario: A fatal infection with no stages kills on the next day
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent | subclinical | clinical | mortality |
      | B    | 0      | 0           | 0        | 1         |
    When 3 days pass
    Then B goes through S X X

  @DIS-4
  Scenario Outline: Mortality is that of the unit's own type
    Given the units A (Latent) and B (Latent)
    And this disease
      | type | latent | subclinical | clinical | mortality |
      | A    | 1      | 1           | 1        | <of A>    |
      | B    | 1      | 1           | 1        | <of B>    |
    When 5 days pass
    Then <dying> goes through L B C X X
    And <recovering> goes through L B C N N

    Examples:
      | of A | of B | dying | recovering |
      | 1    | 0    | A     | B          |
      | 0    | 1    | B     | A          |

  @DIS-4
  Scenario: Mortality is not that of the source's type
    Given the units A (Clinical), B, C (Clinical) and D
    And this disease
      | type | latent | subclinical | clinical | mortality |
      | A, D | 1      | 0           | 1        | 1         |
      | B, C | 1      | 0           | 1        | 0         |
    And A makes infectious direct contact with B every day
    And C makes infectious direct contact with D every day
    When 4 days pass
    Then B goes through S L C N
    And D goes through S L C X

  @DIS-4
  Scenario: An infection is fatal when the draw is below the mortality
    Given the units A (Latent) and B (Latent)
    And this disease
      | type | latent | subclinical | clinical | mortality |
      | A    | 1      | 0           | 1        | 0.501     |
      | B    | 1      | 0           | 1        | 0.499     |
    And every draw is 0.5
    When 3 days pass
    Then A goes through L C X
    And B goes through L C N

  @DIS-4 @CON-1
  Scenario: A dead unit spreads no disease
    Given the units A (Clinical) and B
    And A dies after 2 days of signs
    And A makes harmless direct contact with B every day
    And A makes harmless indirect contact with B every day
    When 4 days pass
    Then B is exposed on days 1, 1, 2 and 2

  @DIS-5
  Scenario: Each type's immunity wanes after its own period
    Given the units A (Clinical) and B (Clinical)
    And this disease
      | type | clinical | immune |
      | A    | 1        | 3      |
      | B    | 1        | 1      |
    When 6 days pass
    Then A goes through C N N N S S
    And B goes through C N S S S S

  @DIS-5 @DIS-6
  Scenario: A unit is infected again on its first Susceptible day, and no sooner
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent | subclinical | clinical | immune |
      | B    | 1      | 1           | 1        | 2      |
    When 10 days pass
    Then B goes through S L B C N N S L B C

  @DIS-5 @DIS-2 @DIS-4
  Scenario: Periods and mortality are drawn afresh for a new infection
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent                | subclinical | clinical | immune | mortality |
      | B    | uniform: min 0, max 4 | 0           | 1        | 1      | 0.5       |
    And every draw is 0.5, except
      | purpose       | day | value |
      | latent-period | 1   | 0.25  |
      | latent-period | 5   | 0.75  |
      | mortality     | 5   | 0.1   |
    When 10 days pass
    Then B goes through S L C N S L L L C X

  @DIS-2 @DRW-2
  Scenario: Each of the four periods has a draw of its own
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent                 | subclinical            | clinical               | immune                 |
      | B    | uniform: min 0, max 10 | uniform: min 0, max 10 | uniform: min 0, max 10 | uniform: min 0, max 10 |
    And every draw is 0.5, except
      | purpose            | unit | value |
      | latent-period      | B    | 0.1   |
      | subclinical-period | B    | 0.2   |
      | clinical-period    | B    | 0.3   |
      | immune-period      | B    | 0.4   |
    When 12 days pass
    Then B goes through S L B B C C C N N N N S

  @DIS-6
  Scenario: An infection shows from the next day, and starts at Latent
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every day
    When 3 days pass
    Then B goes through S L L

  @DIS-6
  Scenario: Exposure neither restarts nor prolongs an infection
    Given the units A (Clinical) and B (Latent)
    And A makes infectious direct contact with B every day
    And this disease
      | type | latent | subclinical | clinical |
      | B    | 2      | 2           | 2        |
    When 8 days pass
    Then B goes through L L B B C C N N

  @DIS-6 @without-resisted_exposure_counts_as_infection
  Scenario: Exposing a Vaccine Immune unit is no infection
    Given the units A (Clinical) and B (Vaccine Immune)
    And these vaccines
      | type | immunity |
      | B    | 99       |
    And A makes infectious direct contact with B every day
    When 3 days pass
    Then B is Vaccine Immune throughout
    And the output infcUTypeB goes 0, 0, 0

  @OUT-1 @DIS-6 @with-resisted_exposure_counts_as_infection
  Scenario: Exposing a Vaccine Immune unit does nothing to it, but counts as an infection
    Given the units A (Clinical) and B (Vaccine Immune)
    And these vaccines
      | type | immunity |
      | B    | 99       |
    And A makes infectious direct contact with B every day
    When 3 days pass
    Then B is Vaccine Immune throughout
    And the output infnUTypeB is 1 on day 2
    And the output infnUTypeB is 1 on day 3

  @DIS-6
  Scenario: A unit is safe on the last day of its vaccine immunity
    Given the units A (Clinical) and B (Vaccine Immune)
    And these vaccines
      | type | immunity |
      | B    | 2        |
    And A makes infectious direct contact with B every day
    When 4 days pass
    Then B goes through V V S L

  @DIS-6
  Scenario: A unit that a crew vaccinated is safe until its immunity ends
    Given the units A (Clinical) and B
    And signs in A are reported at once
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And these vaccines
      | type | delay | immunity |
      | B    | 0     | 1        |
    And the vaccination capacity is 1
    And A makes infectious indirect contact with B every 4 days from day 3
    When 8 days pass
    Then B goes through S S V S S S S L

  @DIS-6
  Scenario: A type without a disease is never infected
    Given the units A (Clinical) and B
    And B cannot catch the disease
    And A makes infectious direct contact with B every day
    When 3 days pass
    Then B is Susceptible throughout

  @DIS-6
  Scenario: Infecting a unit does nothing to another at the same place
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 5 |          |
      | C    | 5 |          |
    And A makes infectious direct contact with B every day
    When 3 days pass
    Then C is Susceptible throughout
    And B turns Latent on day 2

  @DIS-7 @without-animals_share_their_units_state
  Scenario: A prevalence chart is stretched over the infection and read at midday
    # Over 4 days the chart is read at 1/8, 3/8, 5/8 and 7/8 of the way, leaving the rest Susceptible.
    Given these units
      | unit | size | state  |
      | A    | 800  | Latent |
    And this disease
      | type | latent | subclinical | clinical | prevalence      |
      | A    | 1      | 1           | 2        | 0 at 0, 1 at 20 |
    When 5 days pass
    Then the output tsdASusc goes 700, 500, 300, 100, 0

  @DIS-7 @DIS-8 @without-animals_share_their_units_state
  Scenario: A unit that starts Clinical takes up its prevalence chart part of the way along
    # Two of its 4 days are past, so the chart is read at 5/8 and 7/8 of the way.
    Given these units
      | unit | size | state    |
      | A    | 800  | Clinical |
    And this disease
      | type | latent | subclinical | clinical | prevalence      |
      | A    | 1      | 1           | 2        | 0 at 0, 1 at 20 |
    When 3 days pass
    Then the output tsdASusc goes 300, 100, 0

  @DIS-7 @without-animals_share_their_units_state
  Scenario: A prevalence chart starts on the day that the infection shows
    # B is infected on day 3, so days 4 to 7 read 1/8, 3/8, 5/8 and 7/8.
    Given these units
      | unit | size | state    |
      | A    | 100  | Clinical |
      | B    | 800  |          |
    And this disease
      | type | latent | subclinical | clinical | prevalence      |
      | B    | 1      | 1           | 2        | 0 at 0, 1 at 20 |
    And A makes infectious direct contact with B every 4 days from day 3
    When 7 days pass
    Then the output tsdASusc goes 800, 800, 800, 700, 500, 300, 100

  @DIS-7
  Scenario Outline: Each type has its own prevalence chart
    # A shipment of one animal is infected with the chance of the prevalence.
    Given the units A (Clinical), B (Clinical), C and D
    And this disease
      | type | prevalence               |
      | A    | <in A> at 0, <in A> at 1 |
      | B    | <in B> at 0, <in B> at 1 |
    And these direct contacts
      | from | to | proportion shipped |
      | A    | C  | 0.01               |
      | B    | D  | 0.01               |
    And every draw is 0.5
    When 2 days pass
    Then <infected> goes through S L
    And <spared> goes through S S

    Examples:
      | in A | in B | infected | spared |
      | 0.7  | 0.3  | C        | D      |
      | 0.3  | 0.7  | D        | C      |

  @DIS-7 @AIR-6
  Scenario: The shedding chart is stretched over Latent days as well
    # Days 3 to 6 of 6 read 5/12, 7/12, 9/12 and 11/12. The chance is 1 - 0.35^share, which
    # passes a half when the share passes 0.66: on day 5.
    Given the units A (Latent) and B
    And this disease
      | type | latent | subclinical | clinical | prevalence     | shedding prevalence |
      | A    | 2      | 2           | 2        | 1 at 0, 1 at 1 | 0 at 0, 1 at 1      |
    And this local-area spread
      | from | to | probability | distance | source size | recipient size |
      | A    | B  | 0.65        | 1        | 100         | 100            |
    And every draw is 0.5
    When 7 days pass
    Then B turns Latent on day 6

  @DIS-7 @CON-12
  Scenario Outline: Of two types, the one with no infected animals ships no infection
    Given the units A (Clinical), B (Clinical), C and D
    And this disease
      | type | prevalence               |
      | A    | <of A> at 0, <of A> at 1 |
      | B    | <of B> at 0, <of B> at 1 |
    And these direct contacts
      | from | to | proportion shipped |
      | A    | C  | 0.5                |
      | B    | D  | 0.5                |
    When 2 days pass
    Then <infected> goes through S L
    And <spared> goes through S S

    Examples:
      | of A | of B | infected | spared |
      | 1    | 0    | C        | D      |
      | 0    | 1    | D        | C      |

  @DIS-7 @DIS-5 @rfc
  Scenario: The prevalence chart is stretched anew over a second infection
    # Day 1 is the last of 10, and reads 9.5. Days 4 to 6 are all of 3, and read 1.7, 5 and 8.3.
    Given these units
      | unit | state    | days in state | days left |
      | A    | Clinical | 8             | 1         |
      | B    |          |               |           |
      | C    | Clinical |               |           |
    And this disease
      | type | latent | subclinical | clinical | immune | prevalence                                        |
      | A    | 1      | 0           | 2        | 1      | 0 at 0, 0 at 7, 1 at 8, 1 at 8.5, 0 at 9, 0 at 10 |
    And C makes infectious indirect contact with A every day
    And these direct contacts
      | from | to | proportion shipped |
      | A    | B  | 0.5                |
    When 7 days pass
    Then A goes through C N S L C C N
    And B turns Latent on day 7

  @DIS-8
  Scenario: A unit may start in any stage, with that stage ahead of it
    Given the units A (Subclinical), B (Clinical) and C (Natural Immune)
    And this disease
      | type    | latent | subclinical | clinical | immune |
      | A, B, C | 4      | 1           | 2        | 3      |
    When 5 days pass
    Then A goes through B C C N N
    And B goes through C C N N N
    And C goes through N N N S S

  @DIS-8
  Scenario Outline: Days in the state and days left set the length of the first state
    Given these units
      | unit | state    | days in state | days left |
      | A    | Clinical | <past>        | <left>    |
    And A stays Clinical for 4 days
    When 7 days pass
    Then A turns Natural Immune on day <recovery>

    Examples:
      | past | left | recovery |
      | 1    |      | 4        |
      |      | 2    | 3        |
      |      | 6    | 7        |
      | 1    | 5    | 6        |

    Examples:
      | past | left | recovery |
      | 0    | 0    | 5        |
      | 3    |      | 2        |

    @without-first_state_may_be_over
    Examples:
      | past | left | recovery |
      | 4    |      | 2        |
      | 9    |      | 2        |

    Examples:
      | past | left | recovery |
      | 0    | 2    | 3        |

  @DIS-8 @with-first_state_may_be_over
  Scenario Outline: A unit that has been in its first state for its whole period starts the next
    Given these units
      | unit | state  | days in state |
      | A    | Latent | <past>        |
    And this disease
      | type | latent | subclinical | clinical |
      | A    | 2      | 2           | 9        |
    When 3 days pass
    Then A goes through <states>

    Examples:
      | past | states |
      | 1    | L B B  |
      | 2    | B B C  |
      | 9    | B B C  |

  @DIS-8 @DET-2
  Scenario Outline: The days that a unit has been in its first state count as past
    Given these units
      | unit | state    | days in state | days left |
      | A    | Clinical | <past>        | <left>    |
    And A stays Clinical for 6 days
    And signs in A are reported from day 5 of signs
    When 5 days pass
    Then A is detected on day <day>

    Examples:
      | past | left | day |
      | 2    |      | 3   |
      |      | 4    | 3   |
      |      | 8    | 5   |
      | 1    | 8    | 4   |

    @without-zero_days_in_state_is_absent
    Examples:
      | past | left | day |
      | 0    | 5    | 5   |

    @with-zero_days_in_state_is_absent
    Examples:
      | past | left | day |
      | 0    | 5    | 4   |

  @DIS-8 @DIS-3
  Scenario: A first state of zero days is skipped
    Given the unit A (Latent)
    And this disease
      | type | latent | subclinical |
      | A    | 0      | 1           |
    When 2 days pass
    Then A goes through B C

  @DIS-8 @without-days_in_state_only_for_stages
  Scenario: A unit may start Vaccine Immune, with a vaccine or without
    Given these units
      | unit | state          | days in state | days left |
      | A    | Vaccine Immune | 1             |           |
      | B    | Vaccine Immune |               | 1         |
      | C    | Vaccine Immune |               | 2         |
      | D    | Vaccine Immune |               |           |
    And these vaccines
      | type | immunity | delay |
      | A, B | 4        | 2     |
    When 5 days pass
    Then A goes through V V V S S
    And B goes through V S S S S
    And C goes through V V S S S
    And D is Vaccine Immune throughout

  @DIS-8 @DET-5 @without-days_in_state_only_for_stages
  Scenario: A unit may start Dead, and have been so for some days
    Given these units
      | unit | state | days in state |
      | A    | Dead  | 2             |
      | B    | Dead  |               |
    And death in A and B is reported from day 4 of death
    When 5 days pass
    Then A is detected on day 2
    And B is detected on day 4

  @DIS-8 @with-days_in_state_only_for_stages
  Scenario: A Vaccine Immune unit's days in its state are ignored
    Given these units
      | unit | state          | days in state | days left |
      | A    | Vaccine Immune | 2             |           |
      | B    | Vaccine Immune | 2             | 1         |
    And these vaccines
      | type | immunity |
      | A, B | 3        |
    And the outbreak goes on elsewhere
    When 4 days pass
    Then A goes through V V V S
    And B goes through V S S S

  @DIS-8 @DET-5 @with-days_in_state_only_for_stages
  Scenario: A Dead unit's days in its state are ignored
    Given these units
      | unit | state | days in state |
      | A    | Dead  | 2             |
    And death in A is reported from day 4 of death
    And the outbreak goes on elsewhere
    When 5 days pass
    Then A is detected on day 4

  @DIS-8 @DIS-4
  Scenario: A unit that starts Natural Immune has survived
    Given the unit A (Natural Immune)
    And this disease
      | type | immune | mortality |
      | A    | 2      | 1         |
    When 4 days pass
    Then A goes through N N S S

  @DIS-8
  Scenario: A Natural Immune unit that cannot catch the disease stays immune
    Given these units
      | unit | state          | days left |
      | A    | Natural Immune | 2         |
    And A cannot catch the disease
    And the outbreak goes on elsewhere
    When 4 days pass
    Then A is Natural Immune throughout

  @DIS-9
  Scenario: Many exposures on one day make one infection
    Given the units A (Clinical), B (Clinical) and C
    And A and B make infectious direct contact with C every day
    And A makes infectious indirect contact with C every day
    When 3 days pass
    Then the output infcUTypeC is 1 on day 3
    And C goes through S L L

  @DIS-9 @NUM-6 @exact-draws
  Scenario Outline: The exposure to blame is chosen in order of cause, then of source
    Given the units B (Clinical), A (Clinical) and C
    And A and B make infectious direct contact with C every day
    And A makes infectious indirect contact with C every day
    And every draw is <draw>
    When 2 days pass
    Then the infection events are
      | day | unit      | cause   | source   |
      | 0   | A         | initial | none     |
      | 0   | B         | initial | none     |
      | 0   | Elsewhere | initial | none     |
      | 1   | C         | <cause> | <source> |

    Examples:
      | draw | cause    | source |
      | 0.3  | direct   | A      |
      | 0.4  | direct   | B      |
      | 0.7  | indirect | A      |

  @DIS-10 @exact-draws
  Scenario Outline: Infection and vaccination on one day are settled by a coin
    # The crew comes on day 3, the day of the only contact.
    Given the units A (Clinical) and B
    And signs in A are reported from day 2 of signs
    And A makes infectious indirect contact with B every 4 days from day 3
    And these vaccination rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And these vaccines
      | type | delay |
      | B    | 0     |
    And the vaccination capacity is 10
    And every draw is <draw>
    When 4 days pass
    Then B goes through S S S <state>
    And B is vaccinated on day 3

    Examples:
      | draw | state |
      | 0.49 | L     |
      | 0.5  | V     |

  @DIS-10 @DES-12
  Scenario: A unit that is exposed and destroyed on one day is Destroyed on the next
    Given the units A (Clinical) and B
    And signs in A are reported from day 2 of signs
    And A makes infectious indirect contact with B every 4 days from day 3
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the destruction capacity is 10
    When 5 days pass, in each of 8 iterations
    Then B goes through S S S D D

  @DIS-10 @exact-draws
  Scenario Outline: Whether such a unit counts as infected first depends on the edition
    Given the units A (Clinical) and B
    And signs in A are reported from day 2 of signs
    And A makes infectious indirect contact with B every 4 days from day 3
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And the destruction capacity is 10
    And every draw is <draw>
    When 5 days pass
    Then the output infcUTypeB is <infections> on day 5

    @rfc @naadsm-3 @adsm
    Examples:
      | draw | infections |
      | 0.49 | 1          |
      | 0.5  | 0          |

    @naadsm-4
    Examples:
      | draw | infections |
      | 0.49 | 0          |
