# The Port of Santos line-up: container vessels for one terminal. It has neither moves nor an ETD.
timeZone: America/Sao_Paulo
where:
  ship_type: CONTEINERES
  terminal: TECON
defaults:
  hours: 18
