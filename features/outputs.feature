Feature: Output variables
  NAADSM's variables count events, in units and in animals, by the day and so far.

  @OUT-1
  Scenario Outline: The edition says on which day an infection counts
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every 4 days from day 3
    When 5 days pass
    Then the output infnUTypeB goes <new>
    And the output infcUTypeB is 1 on day 5

    @rfc @naadsm-4
    Examples:
      | new           |
      | 0, 0, 0, 1, 0 |

    @naadsm-3 @adsm
    Examples:
      | new           |
      | 0, 0, 1, 0, 0 |

  @OUT-1 @DIS-8
  Scenario: Units that start infected count once, under Ini alone
    Given the units A (Latent), B (Subclinical), C (Clinical) and D
    When 2 days pass
    Then the output infnUIni goes 3, 0
    And the output infcUAll goes 0, 0
    And the output tsdULat goes 1, 1
    And the output tsdUSubc goes 1, 1
    And the output tsdUClin goes 1, 1
    And the output tsdUSusc goes 1, 1

  @OUT-1 @DIS-8
  Scenario: Units that start Destroyed or Vaccine Immune count once, under Ini alone
    Given the units A (Destroyed), B (Vaccine Immune) and C (Clinical)
    And these vaccines
      | type | delay |
      | B    | 0     |
    When 2 days pass
    Then the output descUIni goes 1, 1
    And the output desnUAll goes 0, 0
    And the output vaccUIni goes 1, 1
    And the output vacnUAll goes 0, 0
    And the output firstDestruction is none on day 2

  @OUT-1
  Scenario: An exposure counts under its recipient, in units and in animals
    Given these units
      | unit | size | state    |
      | A    | 7    | Clinical |
      | B    | 20   |          |
      | C    | 300  |          |
    And A makes harmless direct contact with B every day
    And A makes harmless indirect contact with C every 2 days from day 1
    When 3 days pass
    Then the output expnUAll goes 2, 1, 2
    And the output expcUAll goes 2, 3, 5
    And the output expnADir goes 20, 20, 20
    And the output expcATypeC goes 300, 300, 600
    And the output expcUTypeA is 0 on day 3

  @OUT-1
  Scenario: A trace counts under the unit at its far end
    Given these units
      | unit | size | state    |
      | A    | 7    | Clinical |
      | B    | 20   |          |
      | C    | 300  | Clinical |
    And A makes harmless direct contact with B every day
    And C makes harmless indirect contact with A every day
    And signs in A are reported at once
    And this tracing
      | type | contact | trace in |
      | A    | any     | yes      |
    When 2 days pass
    Then the output trnADir goes 20, 0
    And the output trnAInd goes 300, 0
    And the output trnUTypeA goes 0, 0

  @OUT-1
  Scenario: The days of first and last detection are empty until there is one
    Given the units A (Clinical) and B (Clinical)
    And signs in A are reported from day 2 of signs
    And signs in B are reported from day 4 of signs
    When 4 days pass
    Then the output firstDetection goes none, 2, 2, 2
    And the output lastDetection goes none, 2, 2, 4
    And the output firstDetectionTypeB goes none, none, none, 4

  @OUT-1 @ZON-1
  Scenario: A zone's area leaves out the zone inside it, and its perimeter is its outer edge
    # The areas are 9 and 25 - 9 times pi, and the perimeters 6 and 10 times pi.
    Given the unit A (Clinical)
    And signs in A are reported at once
    And the zones High of 3 km and Low of 5 km
    And A becomes a zone focus when detected
    When 2 days pass
    Then the outline of the zones gives zoneAreaHigh as 28.27 on day 2
    And the outline of the zones gives zoneAreaLow as 50.27 on day 2
    And the outline of the zones gives zonePerimeterHigh as 18.85 on day 2
    And the outline of the zones gives zonePerimeterLow as 31.42 on day 2

  @OUT-1 @ZON-4 @rfc
  Scenario: Circles that overlap are measured as one shape
    # Each loses a third of its edge, and they share 9 (2 pi / 3 - sin 60°) square km.
    Given these units
      | unit | type  | x | state    |
      | F    | Focus | 0 | Clinical |
      | G    | Focus | 3 | Clinical |
    And signs in Focus are reported at once
    And the zone High of 3 km
    And Focus becomes a zone focus when detected
    When 2 days pass
    Then the outline of the zones gives zoneAreaHigh as 45.49 on day 2
    And the outline of the zones gives zonePerimeterHigh as 25.13 on day 2

  @OUT-1 @ZON-5 @rfc
  Scenario: A hole adds to a zone's area, and not to its perimeter
    # The outline is a square of 5.6 km, a triangle on each side, and four arcs of 227.92°.
    Given these units
      | unit | type  | x   | y   | state    |
      | F    | Focus | 0   | 0   | Clinical |
      | G    | Focus | 5.6 | 0   | Clinical |
      | H    | Focus | 5.6 | 5.6 | Clinical |
      | I    | Focus | 0   | 5.6 | Clinical |
    And signs in Focus are reported at once
    And the zone High of 3 km
    And Focus becomes a zone focus when detected
    When 2 days pass
    Then the outline of the zones gives zoneAreaHigh as 115.03 on day 2
    And the outline of the zones gives zonePerimeterHigh as 47.74 on day 2

  @OUT-1
  Scenario: A unit whose entry is replaced still counts once in the queue
    Given the units A (Clinical) and B (Clinical)
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And these destruction rings
      | around | taking in | radius |
      | A      | B         | 5      |
    And B is marked for destruction when detected
    When 3 days pass
    Then the output deswUAll goes 1, 1, 1
    And the output deswAAll goes 100, 100, 100

  @OUT-1
  Scenario Outline: A wait runs from the day of the request to that of the crew's visit
    # The two units wait for one day and for two.
    Given the units A (Clinical), B and C
    And signs in A are reported at once
    And these <program> rings
      | around | taking in | radius |
      | A      | B, C      | 5      |
    And the <program> capacity is 1
    When 3 days pass
    Then the output <queue>UTimeMax is 2 on day 3
    And the output <queue>UTimeAvg is 1.5 on day 3
    And the output <queue>UDaysInQueue is 3 on day 3
    And the output <queue>UMax is 2 on day 3
    And the output <queue>UMaxDay is 1 on day 3

    Examples:
      | program     | queue |
      | destruction | desw  |
      | vaccination | vacw  |

  @OUT-1
  Scenario Outline: An infection that no day shows
    Given the units A (Clinical), B and C (Latent)
    And this disease
      | type | latent | subclinical | clinical |
      | B, C | 0      | 0           | 0        |
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S N
    And the output infcUAll is <new> on day 2
    And the output infnUIni goes <initial>, 0

    @with-only_infected_days_make_an_infection
    Examples:
      | new | initial |
      | 0   | 1       |

    @without-only_infected_days_make_an_infection
    Examples:
      | new | initial |
      | 1   | 2       |

  @OUT-1
  Scenario Outline: A unit that starts Natural Immune among the initial infections
    Given the units A (Clinical) and B (Natural Immune)
    When 1 day passes
    Then the output infnUIni goes <initial>

    @with-initial_immunity_counts_as_infection
    Examples:
      | initial |
      | 2       |

    @without-initial_immunity_counts_as_infection
    Examples:
      | initial |
      | 1       |

  @OUT-1
  Scenario Outline: Initial infections in the running count of adequate exposures
    Given the units A (Clinical), B and C (Natural Immune)
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then the output adqnUAll goes 1, 1
    And the output adqcUAll goes <counts>

    @with-initial_infections_count_as_adequate
    Examples:
      | counts |
      | 3, 4   |

    @without-initial_infections_count_as_adequate
    Examples:
      | counts |
      | 1, 2   |

  @OUT-1 @DIS-7
  Scenario Outline: The animals of a unit with a prevalence of a quarter
    Given the units A (Clinical) and B
    And this disease
      | type | prevalence |
      | A    | 0.25       |
    When 1 day passes
    Then the output tsdAClin goes <animals>

    @with-animals_share_their_units_state
    Examples:
      | animals |
      | 100     |

    @without-animals_share_their_units_state
    Examples:
      | animals |
      | 25      |

  @OUT-1 @DIS-7 @without-animals_share_their_units_state
  Scenario Outline: The rounding of latent animals
    # Of 100 animals, 25.4 are infected and 12.6 shed, so that 12.8 are latent.
    Given the unit A (Clinical)
    And this disease
      | type | prevalence | shedding prevalence |
      | A    | 0.254      | 0.126               |
    When 1 day passes
    Then the output tsdALat goes <animals>

    @with-latent_animals_are_rounded_apart
    Examples:
      | animals |
      | 13      |

    @without-latent_animals_are_rounded_apart
    Examples:
      | animals |
      | 12      |

  @OUT-1 @VAC-11
  Scenario Outline: Prophylactic doses among the vaccinations
    Given the unit A
    And these vaccines
      | type | delay |
      | A    | 0     |
    And this prophylaxis
      | type | proportion | interval |
      | A    | 1          | 1        |
    When 1 day passes
    Then the output vacnUAll goes <all>
    And the output vacnUIni goes <initial>

    @with-prophylaxis_counts_as_vaccination
    Examples:
      | all | initial |
      | 1   | 0       |

    @without-prophylaxis_counts_as_vaccination
    Examples:
      | all | initial |
      | 0   | 1       |

  @OUT-1
  Scenario Outline: The ratio of infections when the earlier period has none
    # A's initial infection is in the earlier week until day 14.
    Given the unit A (Clinical)
    When 15 days pass
    Then the output ratio is <ratio> on day 15

    @with-ratio_is_held
    Examples:
      | ratio |
      | 0     |

    @without-ratio_is_held
    Examples:
      | ratio |
      | none  |

  @OUT-1 @with-infection_counted_when_shown
  Scenario Outline: The ratio on the day that an infection shows
    # B is exposed on day 7, the last of the earlier week, and shows the infection on day 8.
    Given the units A (Clinical) and B
    And A makes infectious direct contact with B every 8 days from day 7
    When 14 days pass
    Then the output ratio is <ratio> on day 14

    @with-ratio_dates_infections_by_exposure
    Examples:
      | ratio |
      | 0     |

    @without-ratio_dates_infections_by_exposure
    Examples:
      | ratio |
      | 1     |

  @OUT-1 @DAY-3
  Scenario Outline: The outbreak's duration in a run that stops with the disease
    Given the unit A (Clinical)
    And A stays Clinical for 2 days
    And the run is set to stop at disease-end
    When the outbreak runs its course
    Then the output outbreakDuration is <days> on day 3

    @with-disease_end_hides_outbreak_duration
    Examples:
      | days |
      | none |

    @without-disease_end_hides_outbreak_duration
    Examples:
      | days |
      | 2    |

  @OUT-1
  Scenario Outline: The duration of disease when a delayed shipment brings it back
    Given the units A (Clinical) and B
    And this disease
      | type | clinical |
      | A    | 1        |
    And these direct contacts
      | from | to | delay |
      | A    | B  | 2     |
    When 4 days pass
    Then B goes through S S S L
    And the output diseaseDuration goes <duration>

    @without-disease_duration_is_held
    Examples:
      | duration         |
      | none, 1, 1, none |

    @with-disease_duration_is_held
    Examples:
      | duration      |
      | none, 1, 1, 1 |

  @OUT-1 @with-zones_are_measured_as_polygons
  Scenario: A lone circle is measured as a polygon of 20 sides
    # Its area is 10 sin(18°) r², and its perimeter 40 sin(9°) r.
    Given the unit A (Clinical)
    And signs in A are reported at once
    And the zones High of 10 km
    And A becomes a zone focus when detected
    When 2 days pass
    Then the output zoneAreaHigh is 309.02 on day 2
    And the output zonePerimeterHigh is 62.574 on day 2
