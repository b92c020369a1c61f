# Calls at the Port of Limassol (Aslam, Michaelides and Herodotou): those at its two container quays.
timeZone: Asia/Nicosia
where:
  berthingQuay: { contains: Container }
places: # as `fairlead init --quay-length 800,480` names them
  Container Quay: Q1
  Container/ Ro-Ro Quay: Q2
columns: { departed: null } # every call is over, and is to be planned as it stood
