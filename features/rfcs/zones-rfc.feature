@RFC20051111NHb
Feature: The walkthroughs of RFC20051111NHb, Zones
  Seven examples of choosing a recipient, and figures 2 to 4 and 8 to 11.

  @CON-7 @CON-6
  Scenario: Example 1, the closest match among units of the recipient type
    Given these units
      | unit   | type  | x   | state    |
      | Source | Beef  | 0   | Clinical |
      | 1      | Swine | 25  |          |
      | 2      | Dairy | 40  |          |
      | 3      | Dairy | 300 |          |
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass
    Then 2 goes through S L
    And 1 and 3 go through S S

  @CON-6 @CON-10
  Scenario: Example 2, a unit that is already diseased is still chosen
    Given these units
      | unit   | type  | x   | state    |
      | Source | Beef  | 0   | Clinical |
      | 1      | Swine | 25  |          |
      | 2      | Dairy | 40  | Clinical |
      | 3      | Dairy | 300 |          |
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass
    Then 2 is exposed on days 1 and 2
    And 1 and 3 go through S S

  @CON-6 @CON-7
  Scenario: Example 3, with a Destroyed unit the far one is the best match
    Given these units
      | unit   | type  | x   | state     |
      | Source | Beef  | 0   | Clinical  |
      | 1      | Swine | 25  |           |
      | 2      | Dairy | 40  | Destroyed |
      | 3      | Dairy | 300 |           |
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass
    Then 3 goes through S L
    And 1 goes through S S

  @CON-6 @QUA-4
  Scenario: Example 4, with no possible recipient the shipment is dropped
    Given these units
      | unit   | type  | x   | state     |
      | Source | Beef  | 0   | Clinical  |
      | 1      | Swine | 25  |           |
      | 2      | Dairy | 40  | Destroyed |
      | 3      | Dairy | 300 |           |
    And 3 is already quarantined
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass
    Then 1, 2 and 3 are never exposed
    And 1 and 3 go through S S

  @CON-7 @CON-6 @ZON-6
  Scenario: Example 5, the best match is inside the same zone focus
    Given these units
      | unit   | type  | x   | state    |
      | Source | Beef  | 0   | Clinical |
      | Centre | Sheep | 20  |          |
      | 1      | Dairy | 30  |          |
      | 2      | Dairy | 31  |          |
      | 3      | Dairy | -25 |          |
    And the zone High of 25 km
    And Centre is already a zone focus
    And 1 is already quarantined
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass
    Then 2 goes through S L
    And 1 and 3 go through S S

  @CON-8 @ZON-7
  Scenario: Example 6, the best match is outside the zone focus and the shipment is dropped
    Given these units
      | unit   | type  | x   | state    |
      | Source | Beef  | 0   | Clinical |
      | Centre | Sheep | 20  |          |
      | 1      | Dairy | 30  |          |
      | 2      | Dairy | 25  |          |
      | 3      | Dairy | -31 |          |
    And the zone High of 25 km
    And Centre is already a zone focus
    And 1 is already quarantined
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass
    Then 1, 2 and 3 are never exposed
    And 1, 2 and 3 go through S S

  @CON-9
  Scenario: Example 7, of two equal matches the forbidden one is eliminated
    Given these units
      | unit   | type  | x   | y  | state    |
      | Source | Beef  | 0   | 0  | Clinical |
      | Centre | Sheep | 20  | 0  |          |
      | 1      | Dairy | 30  | 0  |          |
      | 2      | Dairy | 24  | 18 |          |
      | 3      | Dairy | -30 | 0  |          |
    And the zone High of 25 km
    And Centre is already a zone focus
    And 1 is already quarantined
    And these direct contacts
      | from | to    | distance |
      | Beef | Dairy | 30       |
    When 2 days pass, in each of 8 iterations
    Then 2 goes through S L
    And 1 and 3 go through S S

  @ZON-6
  Scenario Outline: Figure 2, movement inside a zone but not between separate foci
    Given these units
      | unit | x   | state    |
      | F    | 0   |          |
      | G    | 10  |          |
      | A    | 1   | Clinical |
      | B    | <x> |          |
    And the zone High of 3 km
    And F and G are already zone foci
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | x  | state |
      | -1 | L     |
      | 9  | S     |

  @ZON-7
  Scenario Outline: Figure 3, movement to an adjacent higher level but not the other way
    Given these units
      | unit | x      | state    |
      | F    | 0      |          |
      | A    | <from> | Clinical |
      | B    | <to>   |          |
    And the zones High of 3 km and Low of 6 km
    And F is already a zone focus
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S <state>

    Examples:
      | from | to | state |
      | 5    | 2  | L     |
      | 2    | 5  | S     |
      | 5    | 8  | S     |

  @ZON-7 @R-22 @rfc
  Scenario: Figure 3, movement from outside the circles into the outer zone
    Given these units
      | unit | x | state    |
      | F    | 0 |          |
      | A    | 8 | Clinical |
      | B    | 5 |          |
    And the zones High of 3 km and Low of 6 km
    And F is already a zone focus
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S L

  @ZON-6
  Scenario Outline: Figure 4, movement across a higher level where a detour exists
    # Five circles form a horseshoe that opens to the east. The second A stands inside it.
    Given these units
      | unit | x   | y   | state    |
      | F    | -4  | 0   |          |
      | G    | -2  | 3   |          |
      | H    | -2  | -3  |          |
      | I    | 1.5 | 3   |          |
      | J    | 1.5 | -3  |          |
      | A    | <x> | <y> | Clinical |
      | B    | -10 | 0   |          |
    And the zone High of 2 km
    And F, G, H, I and J are already zone foci
    And A makes infectious direct contact with B every day
    When 2 days pass
    Then B goes through S L

    Examples:
      | x | y |
      | 5 | 6 |
      | 0 | 0 |

  @ZON-1
  Scenario: Figure 8, a focus with two zones around it
    Given these units
      | unit   | x | state    |
      | A      | 0 | Clinical |
      | Near   | 2 |          |
      | Middle | 5 |          |
      | Far    | 8 |          |
    And signs in A are reported at once
    And A becomes a zone focus when detected
    And the zones High of 3 km and Low of 6 km
    When 2 days pass
    Then A and Near enter the zone High on day 2
    And Middle enters the zone Low on day 2
    And Far never enters the zone Low

  @ZON-1
  Scenario: Figure 9, every type triggers the same zones
    Given these units
      | unit    | type   | x    | state    |
      | A       | Cattle | 0    | Clinical |
      | B       | Swine  | 50   | Clinical |
      | NearA   |        | 2.8  |          |
      | MiddleA |        | 5.8  |          |
      | FarA    |        | 6.2  |          |
      | NearB   |        | 52.8 |          |
      | MiddleB |        | 55.8 |          |
      | FarB    |        | 56.2 |          |
    And signs in Cattle and Swine are reported at once
    And Cattle and Swine become a zone focus when detected
    And the zones High of 3 km and Low of 6 km
    When 2 days pass
    Then NearA and NearB enter the zone High on day 2
    And MiddleA and MiddleB enter the zone Low on day 2
    And FarA and FarB never enter the zone Low

  @ZON-4
  Scenario: Figure 10, overlapping foci of the same zone merge
    Given these units
      | unit | x | state    |
      | A    | 0 | Clinical |
      | B    | 5 | Clinical |
    And signs in A are reported at once
    And signs in B are reported from day 2 of signs
    And A and B become a zone focus when detected
    And the zones High of 3 km and Low of 6 km
    When 3 days pass
    Then the output num-separate-areasHigh goes 0, 1, 1
    And the output num-separate-areasLow goes 0, 1, 1
    And the output unitsInZoneHigh goes 0, 1, 2

  @ZON-5
  Scenario: Figure 11, an enclosed area of a lower level is absorbed
    Given these units
      | unit | x    | y    | state    |
      | A    | -2.5 | 2.5  |          |
      | B    | 2.5  | 2.5  |          |
      | C    | 2.5  | -2.5 |          |
      | D    | -2.5 | -2.5 | Clinical |
      | Hole | 0    | 0    |          |
    And the zones High of 3 km and Low of 6 km
    And A, B and C are already zone foci
    And signs in D are reported at once
    And D becomes a zone focus when detected
    When 2 days pass
    Then Hole enters the zone Low on day 1
    And Hole enters the zone High on day 2

  @ZON-5
  Scenario: Figure 11, one new focus closes two holes
    # G completes two squares of 5 km, whose centres are 3.5 km from every focus.
    Given these units
      | unit | type  | x    | y   | state    |
      | A    | Focus | -5   | 0   | Clinical |
      | B    | Focus | -5   | 5   | Clinical |
      | C    | Focus | 0    | 5   | Clinical |
      | D    | Focus | 5    | 5   | Clinical |
      | E    | Focus | 5    | 0   | Clinical |
      | G    |       | 0    | 0   | Clinical |
      | West |       | -2.5 | 2.5 |          |
      | East |       | 2.5  | 2.5 |          |
    And signs in Focus are reported at once
    And signs in G are reported from day 2 of signs
    And Focus and G become a zone focus when detected
    And the zones High of 3 km and Low of 6 km
    When 3 days pass
    Then West and East enter the zone High on day 3
