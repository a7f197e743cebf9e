Feature: Costs
  Destruction, death, vaccination and surveillance have their prices, by type.

  Background:
    Given the outbreak goes on elsewhere

  @CST-1
  Scenario Outline: A destruction costs its own type's prices, by unit and by animal
    # The unit of 10 animals is destroyed on day 2, and that of 20 on day 3.
    Given these units
      | unit     | size | state    |
      | <first>  | 10   | Clinical |
      | <second> | 20   | Clinical |
    And signs in <first> are reported at once
    And signs in <second> are reported from day 2 of signs
    And A and B are marked for destruction when detected
    And the destruction capacity is 1
    And these costs
      | type     | appraisal | cleaning | euthanasia | indemnification | disposal |
      | <first>  | 30        | 50       | 1          | 7               | 3        |
      | <second> | 40        | 90       | 2          | 5               | 4        |
    When 4 days pass
    Then the output destrAppraisal goes 0, 30, 70, 70
    And the output destrCleaning goes 0, 50, 140, 140
    And the output destrEuthanasia goes 0, 10, 50, 50
    And the output destrIndemnification goes 0, 70, 170, 170
    And the output destrDisposal goes 0, 30, 110, 110
    And the output costsTotal goes 0, 190, 540, 540

    Examples:
      | first | second |
      | A     | B      |
      | B     | A      |

  @CST-1 @without-initial_states_are_charged
  Scenario: A unit that starts Destroyed costs nothing
    Given the unit A (Destroyed)
    And these costs
      | type | appraisal | euthanasia |
      | A    | 30        | 1          |
    When 2 days pass
    Then the output costsTotal goes 0, 0

  @CST-1 @CST-3 @with-initial_states_are_charged
  Scenario: Units that start Destroyed or Vaccine Immune are paid for on day 1
    Given the units A (Destroyed) and B (Vaccine Immune)
    And these vaccines
      | type | delay |
      | B    | 0     |
    And these costs
      | type | appraisal | euthanasia | vaccination setup | vaccination |
      | A, B | 30        | 1          | 20                | 2           |
    When 2 days pass
    Then the output destrSubtotal goes 130, 130
    And the output vaccSubtotal goes 220, 220

  @CST-2
  Scenario Outline: The options for dead units are those of the unit's own type
    Given the units A (Clinical) and B (Clinical)
    And <paid> dies after 1 day of signs
    And <unpaid> dies after 2 days of signs
    And signs in A and B are never seen
    And these costs
      | type     | appraisal | appraisal when dead |
      | <paid>   | 30        | always              |
      | <unpaid> | 50        | never               |
    When 4 days pass
    Then the output costsTotal goes 0, 30, 30, 30

    Examples:
      | paid | unpaid |
      | A    | B      |
      | B    | A      |

  @CST-2
  Scenario Outline: The edition says whether a death costs before it is detected
    Given the unit A (Clinical)
    And A dies after 1 day of signs
    And signs in A are never seen
    And death in A is <death>
    And these costs
      | type | appraisal | appraisal when dead |
      | A    | 30        | always              |
    When 5 days pass
    Then the output costsTotal goes <costs>

    @rfc @naadsm-3 @adsm
    Examples:
      | death                        | costs             |
      | reported from day 3 of death | 0, 30, 30, 30, 30 |
      | never seen                   | 0, 30, 30, 30, 30 |

    @naadsm-4
    Examples:
      | death                        | costs           |
      | reported from day 3 of death | 0, 0, 0, 30, 30 |
      | never seen                   | 0, 0, 0, 0, 0   |

  @CST-2 @DES-11
  Scenario: The disposal of a dead unit adds nothing
    Given the unit A (Clinical)
    And A dies after 1 day of signs
    And signs in A are never seen
    And A is marked for destruction when dead
    And the destruction capacity is 1
    And these costs
      | type | appraisal | cleaning | euthanasia | appraisal when dead |
      | A    | 30        | 50       | 1          | always              |
    When 4 days pass
    Then the output costsTotal goes 0, 30, 30, 30

  @CST-3
  Scenario Outline: A vaccination costs its own type's prices, and more beyond its threshold
    # Two cattle units of 100 are vaccinated on days 2 and 3, and a swine unit of 50 on day 4.
    Given these units
      | unit | type   | size | state    |
      | A    | Sheep  | 100  | Clinical |
      | B    | Cattle | 100  |          |
      | C    | Cattle | 100  |          |
      | D    | Swine  | 50   |          |
    And signs in Sheep are reported at once
    And these vaccination rings
      | around | taking in     | radius |
      | Sheep  | Cattle, Swine | 9      |
    And these vaccines
      | type          | delay |
      | Cattle, Swine | 0     |
    And the vaccination capacity is 1
    And vaccination goes by production type (Cattle > Swine), then days waiting, then reason
    And these costs
      | type   | vaccination setup | vaccination | vaccination threshold | vaccination additional |
      | Cattle | 20                | 1           | <cattle>              | 3                      |
      | Swine  | 70                | 2           | <swine>               | 5                      |
    When 4 days pass
    Then the output vaccSubtotal goes <costs>

    Examples:
      | cattle | swine | costs            |
      | 200    | 50    | 0, 120, 240, 410 |
      | 150    | 60    | 0, 120, 390, 560 |
      | 500    | 40    | 0, 120, 240, 460 |
      | 99     | 49    | 0, 123, 543, 718 |

  @CST-3 @VAC-11 @without-initial_states_are_charged
  Scenario: Vaccination before day 1 costs nothing
    Given the units A and B (Vaccine Immune)
    And these vaccines
      | type | delay |
      | A, B | 0     |
    And this prophylaxis
      | type | proportion | interval |
      | A    | 1          | 1        |
    And these costs
      | type | vaccination setup | vaccination |
      | A, B | 20                | 1           |
    When 2 days pass
    Then the output costsTotal goes 0, 0

  @CST-4
  Scenario Outline: Each animal in a zone costs its type's price for that zone, each day
    Given these units
      | unit | x        | size | state    |
      | F    | 0        | 100  | Clinical |
      | A    | <x of A> | 10   |          |
      | B    | <x of B> | 100  |          |
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zones High of 2 km and Low of 5 km
    And these rules inside zones
      | type | zone | surveillance cost |
      | A    | High | 7                 |
      | A    | Low  | 3                 |
      | B    | High | 2                 |
      | B    | Low  | 1                 |
    When 3 days pass
    Then the output costSurveillance goes <costs>

    Examples:
      | x of A | x of B | costs       |
      | 1      | 4      | 0, 170, 340 |
      | 4      | 1      | 0, 230, 460 |
      | 4      | 9      | 0, 30, 60   |

  @CST-4
  Scenario: Surveillance of a unit ends when it shows as Destroyed
    Given the unit F (Clinical)
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zone High of 2 km
    And F is marked for destruction when detected
    And the destruction capacity is 1
    And the destruction program has a delay of 1 day
    And these rules inside zones
      | type | zone | surveillance cost |
      | F    | High | 1                 |
    When 5 days pass
    Then the output costSurveillance goes 0, 100, 200, 200, 200

  @CST-4 @rfc
  Scenario: A unit that is Destroyed before a zone takes it in costs nothing
    Given the units F (Clinical) and D (Destroyed)
    And signs in F are reported at once
    And F becomes a zone focus when detected
    And the zone High of 2 km
    And these rules inside zones
      | type | zone | surveillance cost |
      | F    | High | 1                 |
      | D    | High | 1                 |
    When 3 days pass
    Then the output costSurveillance goes 0, 100, 200
