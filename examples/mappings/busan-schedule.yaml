# The daily berth schedule of HPNT, Busan. Its Korean headers are recognised as they are.
#   fairlead import DAY.csv --mapping busan-schedule.yaml --vessels ship_info.csv --terminal terminal.yaml
timeZone: Asia/Seoul
where:
  선명: { not: SIMULATION CODE } # the terminal's own test entry
defaults:
  length: 250 # for the vessels that the list lacks
places: { T1: B1, T2: B2, T3: B3 } # as `fairlead init --berths 3` names them
