# A year of HPNT's calls, joined with Port-MIS. It has no call ids, so each is made of the vessel and the day.
timeZone: Asia/Seoul
places: { 1: B1, 2: B2, 3: B3 } # the file's berths as `fairlead init --berths 3` names them
