"""Li, Mazumder and Zhao's figures for 1 to 5 shipments: CPLEX on a Core i7-1260P, and D-Wave's Leap."""

SECONDS = {
    "SRP": (0.0285, 3.8760, 12.1617, 29.6739, 101.2672),
    "SRP-D": (0.0160, 0.3600, 1.4839, 6.3276, 11.8923),
    "QA": (3.0264, 3.0499, 3.0794, 3.0946, 3.1024),
    "QA-D": (3.0454, 3.0786, 3.1222, 3.1682, 3.2013),
}
VARIABLES = {
    "SRP": (9, 130, 651, 2052, 5005),
    "SRP-D": (10, 142, 696, 2164, 5230),
    "QA": (5, 34, 111, 260, 505),
    "QA-D": (6, 46, 156, 372, 730),
}
CONSTRAINTS = {
    "SRP": (10, 52, 136, 274, 478),
    "SRP-D": (10, 52, 136, 274, 478),
    "QA": (12, 54, 138, 276, 480),
    "QA-D": (14, 78, 228, 500, 930),
}
#: On Sioux Falls, with shipments that were not published.
COSTS = {
    "SRP": (18, 30, 44, 46, 61),
    "SRP-D": (20, 34, 50, 54, 71),
    "QA": (18, 30, 44, 46, 61),
    "QA-D": (20, 34, 50, 54, 71),
}
PREPROCESSING = {
    "sioux": 0.0412,
    "ema": 0.1414,
    "anaheim": 1.3151,
    "chicago": 8.4158,
    "barcelona": 9.3551,
    "winnipeg": 9.7158,
}
