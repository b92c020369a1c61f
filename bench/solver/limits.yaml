# Seconds for each family, for `fairlead bench --limits`. A family is the beginning of its cases' names.
cordeau-i3: 1
discrete: 1
static: 1
hybrid: 1
lalla-ruiz: 2
santini: 5
kramer: 10
cranes-20: 2
cranes-30: 2
cranes-40: 2
cranes-60: 5
cranes-80: 5
working: 5
crewed: 2
replan: 1
