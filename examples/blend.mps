* The cheapest 100 kg of feed that holds 18 to 22 kg of protein.
NAME          FEED
ROWS
 N  COST
 E  WEIGHT
 G  PROTEIN
COLUMNS
    BARLEY    COST               0.2   WEIGHT             1.0
    BARLEY    PROTEIN            0.1
    SOY-MEAL  COST               0.5   WEIGHT             1.0
    SOY-MEAL  PROTEIN            0.5
RHS
    RHS       WEIGHT           100.0   PROTEIN           18.0
RANGES
    RNG       PROTEIN            4.0
BOUNDS
 UP BND       SOY-MEAL          40.0
ENDATA
