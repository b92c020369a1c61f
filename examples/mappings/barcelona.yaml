# Port de Barcelona's open data on calls: the container vessels at quay 36A. Choose a week with --from and --until.
timeZone: Europe/Madrid
where:
  MOLLCODI: 36A
  VAIXELLTIPUS: Portacontenidors
columns: { status: null } # every call is over, and is to be planned as it stood
