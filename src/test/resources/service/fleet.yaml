version: 1
types:
  pad: # lasts 6000 km
    clock: km
    alerts: {warning: 1000, critical: 200, basis: nominal}
    mechanisms:
      lining: {model: wear, limit: 12 mm, rate: 0.002 mm/km}
  beam:
    clock: h
    alerts: {warning: 400, critical: 100, basis: nominal}
    mechanisms:
      weld: {model: sn-fatigue, curve: {range: 100 MPa, cycles: 1000000, slope: 3}}
  hose: # lasts 1000 h
    clock: calendar
    alerts: {warning: 100, critical: 10, basis: nominal}
    mechanisms:
      cover: {model: wear, limit: 1 mm, rate: 0.001 mm/h}
components:
  - {id: spare, type: pad, labels: {machine: cart-1}}
  - {match: "pad-*", type: pad}
  - {match: "paged-*", type: pad, labels: {machine: cart-2}}
  - {match: "beam-*", type: beam}
