# A year of HPNT's calls, joined with Port-MIS. It has no call ids, so each is made of the vessel and the day.
timeZone: Asia/Seoul
