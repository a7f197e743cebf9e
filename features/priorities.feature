Feature: The six orders of destruction priority
  Ten units join the list over two days, for all six reasons. From day 3, crews take one a day.

  P is detected on day 1 and Q on day 2. The reasons are: A ring,
  B direct-out and C indirect-out, all on day 1; D direct-in, E indirect-in, F detected, G ring,
  H direct-out, I indirect-out and J ring, all on day 2. R takes the direct shipments of E.

  Background:
    Given these units
      | unit | type   | x   | y  | state       |
      | P    |        | 0   | 0  | Clinical    |
      | Q    | Q      | 100 | 0  | Clinical    |
      | R    | Q      | 170 | 0  |             |
      | J    | Cattle | 101 | 0  |             |
      | I    | Swine  | 100 | 20 |             |
      | H    | Cattle | 100 | 10 |             |
      | G    | Swine  | 99  | 0  |             |
      | F    | Swine  | 150 | 0  | Clinical    |
      | E    | Cattle | 140 | 0  | Subclinical |
      | D    | Cattle | 130 | 0  | Latent      |
      | C    | Cattle | 0   | 20 |             |
      | B    | Swine  | 0   | 10 |             |
      | A    | Cattle | 1   | 0  |             |
    And signs in P are reported at once
    And signs in Q and Swine are reported from day 2 of signs
    And these direct contacts
      | from   | to     | distance | probability |
      | P      | Swine  | 10       | 0           |
      | Q      | Cattle | 10       | 0           |
      | Cattle | Q      | 30       | 0           |
    And these indirect contacts
      | from   | to     | distance | probability |
      | P      | Cattle | 20       | 0           |
      | Q      | Swine  | 20       | 0           |
      | Cattle | Q      | 40       | 0           |
    And this tracing
      | type | contact | trace in |
      | P, Q | any     | yes      |
    And this response to traces
      | type       | route | destroy |
      | every type | any   | yes     |
    And Swine are marked for destruction when detected
    And these destruction rings
      | around | taking in     | radius |
      | P, Q   | Cattle, Swine | 2      |
    And the destruction capacity is 1
    And the destruction program has a delay of 1 day

  @DES-7
  Scenario Outline: With the reasons in their usual order
    Given destruction goes by reason (detected > direct-out > direct-in > indirect-out > indirect-in > ring)
    And destruction goes by <first>, then <second>, then <third>
    When 13 days pass
    Then the units are destroyed one a day from day 3, in the order <order>

    Examples:
      | first                            | second                           | third                            | order                        |
      | production type (Cattle > Swine) | reason                           | days waiting                     | H, D, C, E, A, J, F, B, I, G |
      | production type (Cattle > Swine) | days waiting                     | reason                           | C, A, H, D, E, J, B, F, I, G |
      | reason                           | production type (Cattle > Swine) | days waiting                     | F, H, B, D, C, I, E, A, J, G |
      | reason                           | days waiting                     | production type (Cattle > Swine) | F, B, H, D, C, I, E, A, J, G |
      | days waiting                     | production type (Cattle > Swine) | reason                           | C, A, B, H, D, E, J, F, I, G |
      | days waiting                     | reason                           | production type (Cattle > Swine) | B, C, A, F, H, D, I, E, J, G |

  @DES-7
  Scenario Outline: With types and reasons in another order
    Given destruction goes by reason (ring > indirect-in > direct-in > indirect-out > detected > direct-out)
    And destruction goes by <first>, then <second>, then <third>
    When 13 days pass
    Then the units are destroyed one a day from day 3, in the order <order>

    Examples:
      | first                            | second                           | third                            | order                        |
      | production type (Swine > Cattle) | reason                           | days waiting                     | G, I, F, B, A, J, E, D, C, H |
      | production type (Swine > Cattle) | days waiting                     | reason                           | B, G, I, F, A, C, J, E, D, H |
      | reason                           | production type (Swine > Cattle) | days waiting                     | G, A, J, E, D, I, C, F, B, H |
      | reason                           | days waiting                     | production type (Swine > Cattle) | A, G, J, E, D, C, I, F, B, H |
      | days waiting                     | production type (Swine > Cattle) | reason                           | B, A, C, G, I, F, J, E, D, H |
      | days waiting                     | reason                           | production type (Swine > Cattle) | A, C, B, G, J, E, D, I, F, H |
