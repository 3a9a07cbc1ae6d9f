# An example fleet: a farm's machines and its grain plant. `remnant demo` runs it on simulated events.
#
# The numbers are plausible, not design data. Copy the type nearest to your part, put in your own, and run
# `remnant check` on the file. Amounts of usage (the alerts) are in the unit of the type's clock. Every other size
# carries its unit. Loads are ranges, from valley to peak.
version: 1

types:
  # crack-growth: a flat knife of a sugar-beet topper, bent at every turn of the rotor. It has no sensor, so each hour
  # on the meter is charged at the duty. A crack_reading sets the length to what was found.
  beet-knife:
    clock: h
    alerts: {warning: 50, critical: 16}    # a week's lifting, and two shifts
    mechanisms:
      crack:
        model: crack-growth
        geometry: edge-bending             # a crack from one edge of a strip in bending
        width: 110 mm
        initial_length: 1 mm               # the longest flaw that inspection of a new knife could miss
        law: {name: paris, c: 9.5e-12, m: 3, length_unit: m}    # da/dN in m, for K in MPa·√m
        load:
          duty: {range: 72 MPa, frequency: 2 Hz}                # `remnant design blade` gives this stress

  # cantilever-wear: a ploughshare, whose tip thins until the soil's pressure breaks it off.
  # Send wear_reading events with the tip's thickness.
  ploughshare:
    clock: ha
    alerts: {warning: 6, critical: 2}
    mechanisms:
      tip:
        model: cantilever-wear
        root_length: 80 mm                 # the sound part, from the bolts to where wear begins
        root_thickness: 10 mm
        worn_length: 120 mm                # the part that wears
        initial_thickness: 9 mm
        rate: 0.12 mm/ha                   # sand is faster, clay slower; readings correct it for each share
        pressure: 0.25 MPa                 # of the soil, spread evenly
        modulus: 210 GPa
        critical_strain: 0.004             # the steel's strength over its modulus

  # thinned_by: a cultivator tine that wears and flexes at once. As it thins, the same push of the soil gives more
  # stress, so it breaks by fatigue long before it would have at its new thickness.
  cultivator-tine:
    clock: ha
    alerts: {warning: 15, critical: 5}
    mechanisms:
      shank:
        model: wear
        initial_thickness: 12 mm
        limit: 5 mm                        # of depth worn away
        rate: 0.02 mm/ha
      flexing:
        model: sn-fatigue
        curve: {range: 220 MPa, cycles: 1000000, slope: 5}      # one point of the S-N line, and its slope
        load:
          duty: {range: 150 MPa, cycles_per_unit: 6000}         # at the new thickness; cycles per hectare
          thinned_by: shank
          thinning_exponent: 2             # 2 for bending, 1 for tension

  # fastener-joint: the steel hinge of a trailer's composite side, held by rows of pins. The trailer counts the force
  # on the hinge into load_cycles events.
  trailer-hinge:
    clock: km
    # By default alerts go by the 5 % bound of life. A steep S-N curve puts that far under the median, which suits a
    # part that must never break; for a hinge that is looked at daily, the median will do.
    alerts: {warning: 8000, critical: 2000, basis: p50}
    mechanisms:
      pins:
        model: fastener-joint
        lugs: 2
        columns: 4                         # across the load
        rows: 5                            # along it; the end rows carry the most
        pitch: 8 mm
        diameter: 1.8 mm                   # `remnant design joint` gives the least that will do
        metal: {modulus: 210 GPa, area: 24 mm2}                 # areas are per column
        composite: {modulus: 20 GPa, area: 40 mm2}
        compliance: 0.3 mm3/kN             # how far a pin gives, times its area, per force
        placement_factor: 1.4              # for pins set at 45°; 1 for upright ones
        allowable_shear: 200 MPa           # a peak over this is an overload
        curve: {range: 100 MPa, cycles: 2000000, slope: 5}      # of a pin in shear
        load: {channel: main, unit: kN}

  # sn-fatigue: a weld on the girder of the crane that unloads grain, with a strain gauge beside it. The logger sends
  # raw load_samples, and Remnant counts the cycles.
  crane-weld:
    clock: cycles
    alerts: {warning: 30000, critical: 8000}
    mechanisms:
      weld:
        model: sn-fatigue
        curve: ec3-56                      # detail category 56 of EN 1993-1-9
        load:
          channel: main
          unit: microstrain
          scale: 0.21                      # MPa per microstrain: steel's modulus, times any factor from gauge to weld
          gate: 40                         # smaller cycles are noise
          valid: [-2000, 2000]             # a sample outside is a fault of the gauge

  # wear: the top cover of a conveyor belt, measured with an ultrasonic gauge.
  conveyor-belt:
    clock: h
    alerts: {warning: 500, critical: 150}  # time to order a belt, and to plan the stop
    mechanisms:
      cover:
        model: wear
        initial_thickness: 20 mm           # lets readings give thickness as well as depth
        limit: 15 mm                       # of depth worn away
        rate: 0.004 mm/h

  # tribo-fatigue: the shaft of a roller mill, which bends at every turn while its plain bearing rubs it. Each
  # load_cycles event gives the bending range and, as `contact`, the friction stress.
  mill-shaft:
    clock: h
    alerts: {warning: 300, critical: 72, basis: p50}
    mechanisms:
      journal:
        model: tribo-fatigue
        # The bending limit is an amplitude. An interaction over 1 means that the two damages worsen each other.
        bending: {limit: 260 MPa, cycles: 2000000, slope: 9, interaction: 1.1}
        contact: {limit: 40 MPa, cycles: 10000000, slope: 6, interaction: 1.1}
        required_safety: 1.3               # under this, the condition low_safety

  # seal-ring: a ring of pressed wire in a metal shell, in a flange of the dryer's hot-oil line. Send a seal_tightening
  # for each assembly, and a seal_reading when the bolts' force is checked.
  flange-seal:
    clock: h
    alerts: {warning: 720, critical: 168}
    mechanisms:
      ring:
        model: seal-ring
        element: {force: 60 kN, at: 1 mm, exponent: 1.5, set: 0.2, unload_exponent: 2.5}   # from a compression test
        shell: {stiffness: 400 kN/mm, yield_force: 8 kN}
        seating_force: 20 kN               # what the ring needs all round
        misalignment: 0.15 mm              # of the flanges, which takes more force to close
        max_force: 44 kN
        min_force: 16 kN                   # it leaks under this
        opening: 0.01 mm                   # of the joint under pressure
        relaxation: {per_decade: 0.2, after: 100}               # the share of force lost per tenfold of hours

components:
  - {id: knife-1, type: beet-knife, labels: {site: farm, machine: topper-7}}
  - {id: knife-2, type: beet-knife, labels: {site: farm, machine: topper-7}}
  - {id: knife-3, type: beet-knife, labels: {site: farm, machine: topper-7}}
  - {id: share-1, type: ploughshare, labels: {site: farm, machine: plough-2}}
  - {id: share-2, type: ploughshare, labels: {site: farm, machine: plough-2}}
  - {id: share-3, type: ploughshare, labels: {site: farm, machine: plough-2}}
  - {id: tine-1, type: cultivator-tine, labels: {site: farm, machine: cultivator-1}}
  - {id: tine-2, type: cultivator-tine, labels: {site: farm, machine: cultivator-1}}
  - {id: hinge-left, type: trailer-hinge, labels: {site: farm, machine: trailer-4}}
  - {id: hinge-right, type: trailer-hinge, labels: {site: farm, machine: trailer-4}}
  - {id: crane-girder, type: crane-weld, labels: {site: plant, machine: intake-crane}}
  - {id: belt-intake, type: conveyor-belt, labels: {site: plant, machine: conveyor-1}}
  - {id: belt-silo, type: conveyor-belt, labels: {site: plant, machine: conveyor-2}}
  - {id: mill-shaft-1, type: mill-shaft, labels: {site: plant, machine: roller-mill}}
  - {id: seal-supply, type: flange-seal, labels: {site: plant, machine: dryer}}
  - {id: seal-return, type: flange-seal, labels: {site: plant, machine: dryer}}
  # Any other id of this form registers itself with its first event.
  - {match: "knife-*", type: beet-knife, labels: {site: farm}}
