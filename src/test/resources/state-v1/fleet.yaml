{
  "components" : [ {
    "id" : "knife",
    "type" : "knife"
  }, {
    "id" : "knife-flawless",
    "type" : "knife-flawless"
  }, {
    "id" : "knife-40h",
    "type" : "knife-40h"
  }, {
    "id" : "knife-worn-out",
    "type" : "knife-worn-out"
  }, {
    "id" : "knife-c-in-mm",
    "type" : "knife-c-in-mm"
  }, {
    "id" : "knife-in-inches",
    "type" : "knife-in-inches"
  }, {
    "id" : "knife-brittle",
    "type" : "knife-brittle"
  }, {
    "id" : "knife-inspected",
    "type" : "knife-inspected"
  }, {
    "id" : "knife-late-readings",
    "type" : "knife-late-readings"
  }, {
    "id" : "knife-typo",
    "type" : "knife-typo"
  }, {
    "id" : "knife-replaced",
    "type" : "knife-replaced"
  }, {
    "id" : "knife-old-machine",
    "type" : "knife-old-machine",
    "installed_usage" : 1200
  }, {
    "id" : "measured-edge-bending",
    "type" : "measured-edge-bending"
  }, {
    "id" : "measured-edge-tension",
    "type" : "measured-edge-tension"
  }, {
    "id" : "measured-centre",
    "type" : "measured-centre"
  }, {
    "id" : "gauge-dead",
    "type" : "gauge-dead"
  }, {
    "id" : "gauge-fitted-late",
    "type" : "gauge-fitted-late"
  }, {
    "id" : "no-loads-yet",
    "type" : "no-loads-yet"
  }, {
    "id" : "astm-e1049",
    "type" : "astm-e1049"
  }, {
    "id" : "astm-one-by-one",
    "type" : "astm-one-by-one"
  }, {
    "id" : "astm-strain",
    "type" : "astm-strain"
  }, {
    "id" : "flat",
    "type" : "flat"
  }, {
    "id" : "ramp",
    "type" : "ramp"
  }, {
    "id" : "two-points",
    "type" : "two-points"
  }, {
    "id" : "plateau-across-events",
    "type" : "plateau-across-events"
  }, {
    "id" : "missing-sample",
    "type" : "missing-sample"
  }, {
    "id" : "ec3-71",
    "type" : "ec3-71"
  }, {
    "id" : "dnv-d",
    "type" : "dnv-d"
  }, {
    "id" : "endurance-limit",
    "type" : "endurance-limit"
  }, {
    "id" : "under-the-limit",
    "type" : "under-the-limit"
  }, {
    "id" : "in-pascals",
    "type" : "in-pascals"
  }, {
    "id" : "goodman",
    "type" : "goodman"
  }, {
    "id" : "gerber",
    "type" : "gerber"
  }, {
    "id" : "swt",
    "type" : "swt"
  }, {
    "id" : "walker",
    "type" : "walker"
  }, {
    "id" : "pad",
    "type" : "pad"
  }, {
    "id" : "pad-measured",
    "type" : "pad-measured"
  }, {
    "id" : "share-new",
    "type" : "share-new"
  }, {
    "id" : "share-thin",
    "type" : "share-thin"
  }, {
    "id" : "share-by-depth",
    "type" : "share-by-depth"
  }, {
    "id" : "share-stony-field",
    "type" : "share-stony-field"
  }, {
    "id" : "ring-new",
    "type" : "ring-new"
  }, {
    "id" : "ring-reused",
    "type" : "ring-reused"
  }, {
    "id" : "ring-reused-at-the-old-force",
    "type" : "ring-reused-at-the-old-force"
  }, {
    "id" : "ring-crushed",
    "type" : "ring-crushed"
  }, {
    "id" : "ring-retorqued",
    "type" : "ring-retorqued"
  }, {
    "id" : "ring-relaxing",
    "type" : "ring-relaxing"
  }, {
    "id" : "ring-checked",
    "type" : "ring-checked"
  }, {
    "id" : "share-coupled",
    "type" : "share-coupled"
  }, {
    "id" : "hinge",
    "type" : "hinge"
  }, {
    "id" : "hinge-long",
    "type" : "hinge-long"
  }, {
    "id" : "hinge-overloaded",
    "type" : "hinge-overloaded"
  }, {
    "id" : "shaft-safe",
    "type" : "shaft-safe"
  }, {
    "id" : "shaft-rubbing",
    "type" : "shaft-rubbing"
  }, {
    "id" : "shaft-softening",
    "type" : "shaft-softening"
  }, {
    "id" : "shaft-hardening",
    "type" : "shaft-hardening"
  } ],
  "types" : {
    "knife" : {
      "clock" : "h",
      "alerts" : {
        "warning" : 97,
        "critical" : 23,
        "basis" : "nominal"
      },
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-flawless" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "0.1 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-40h" : {
      "clock" : "h",
      "alerts" : {
        "warning" : 97,
        "critical" : 23,
        "basis" : "nominal"
      },
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-worn-out" : {
      "clock" : "h",
      "alerts" : {
        "warning" : 97,
        "critical" : 23,
        "basis" : "nominal"
      },
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-c-in-mm" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 3.00416377715996E-13,
            "m" : 3,
            "length_unit" : "mm"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-in-inches" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "4.330708661 in",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "10.442717117 ksi",
              "cycles_per_unit" : 7200
            }
          }
        }
      }
    },
    "knife-brittle" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          },
          "toughness" : "35 MPa*m^0.5"
        }
      }
    },
    "knife-inspected" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-late-readings" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-typo" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-replaced" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "knife-old-machine" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "duty" : {
              "range" : "72 MPa",
              "frequency" : "2 Hz"
            }
          }
        }
      }
    },
    "measured-edge-bending" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "measured-edge-tension" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-tension",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "measured-centre" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "centre",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "gauge-dead" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "gauge-fitted-late" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "no-loads-yet" : {
      "clock" : "h",
      "mechanisms" : {
        "crack" : {
          "model" : "crack-growth",
          "geometry" : "edge-bending",
          "width" : "110 mm",
          "initial_length" : "5 mm",
          "law" : {
            "name" : "paris",
            "c" : 9.5E-12,
            "m" : 3,
            "length_unit" : "m"
          },
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "astm-e1049" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "astm-one-by-one" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "astm-strain" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          },
          "load" : {
            "channel" : "main",
            "unit" : "microstrain",
            "scale" : 0.21
          }
        }
      }
    },
    "flat" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "ramp" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "two-points" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "plateau-across-events" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "missing-sample" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "ec3-71" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : "ec3-71"
        }
      }
    },
    "dnv-d" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : "dnv-2016-air-D"
        }
      }
    },
    "endurance-limit" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3,
            "knee_cycles" : 2000000.0
          }
        }
      }
    },
    "under-the-limit" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3,
            "knee_cycles" : 2000000.0
          }
        }
      }
    },
    "in-pascals" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          }
        }
      }
    },
    "goodman" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          },
          "mean_stress" : {
            "rule" : "goodman",
            "strength" : "600 MPa"
          }
        }
      }
    },
    "gerber" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          },
          "mean_stress" : {
            "rule" : "gerber",
            "strength" : "600 MPa"
          }
        }
      }
    },
    "swt" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          },
          "mean_stress" : {
            "rule" : "swt"
          }
        }
      }
    },
    "walker" : {
      "clock" : "h",
      "mechanisms" : {
        "weld" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          },
          "mean_stress" : {
            "rule" : "walker",
            "gamma" : 0.7
          }
        }
      }
    },
    "pad" : {
      "clock" : "km",
      "mechanisms" : {
        "lining" : {
          "model" : "wear",
          "limit" : "12 mm",
          "rate" : "0.002 mm/km",
          "initial_thickness" : "20 mm"
        }
      }
    },
    "pad-measured" : {
      "clock" : "km",
      "mechanisms" : {
        "lining" : {
          "model" : "wear",
          "limit" : "12 mm",
          "rate" : "0.002 mm/km",
          "initial_thickness" : "20 mm"
        }
      }
    },
    "share-new" : {
      "clock" : "ha",
      "mechanisms" : {
        "tip" : {
          "model" : "cantilever-wear",
          "root_length" : "80 mm",
          "worn_length" : "120 mm",
          "root_thickness" : "10 mm",
          "initial_thickness" : "9 mm",
          "modulus" : "210 GPa",
          "critical_strain" : 0.004,
          "pressure" : "0.25 MPa",
          "rate" : "0.12 mm/ha"
        }
      }
    },
    "share-thin" : {
      "clock" : "ha",
      "mechanisms" : {
        "tip" : {
          "model" : "cantilever-wear",
          "root_length" : "80 mm",
          "worn_length" : "120 mm",
          "root_thickness" : "10 mm",
          "initial_thickness" : "9 mm",
          "modulus" : "210 GPa",
          "critical_strain" : 0.004,
          "pressure" : "0.25 MPa",
          "rate" : "0.12 mm/ha"
        }
      }
    },
    "share-by-depth" : {
      "clock" : "ha",
      "mechanisms" : {
        "tip" : {
          "model" : "cantilever-wear",
          "root_length" : "80 mm",
          "worn_length" : "120 mm",
          "root_thickness" : "10 mm",
          "initial_thickness" : "9 mm",
          "modulus" : "210 GPa",
          "critical_strain" : 0.004,
          "pressure" : "0.25 MPa",
          "rate" : "0.12 mm/ha"
        }
      }
    },
    "share-stony-field" : {
      "clock" : "ha",
      "mechanisms" : {
        "tip" : {
          "model" : "cantilever-wear",
          "root_length" : "80 mm",
          "worn_length" : "120 mm",
          "root_thickness" : "10 mm",
          "initial_thickness" : "9 mm",
          "modulus" : "210 GPa",
          "critical_strain" : 0.004,
          "pressure" : "0.25 MPa",
          "rate" : "0.12 mm/ha",
          "load" : {
            "channel" : "main"
          }
        }
      }
    },
    "ring-new" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm"
        }
      }
    },
    "ring-reused" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm"
        }
      }
    },
    "ring-reused-at-the-old-force" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm"
        }
      }
    },
    "ring-crushed" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm"
        }
      }
    },
    "ring-retorqued" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm"
        }
      }
    },
    "ring-relaxing" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm",
          "relaxation" : {
            "per_decade" : 0.08,
            "after" : "1 h"
          }
        }
      }
    },
    "ring-checked" : {
      "clock" : "h",
      "mechanisms" : {
        "ring" : {
          "model" : "seal-ring",
          "element" : {
            "force" : "60 kN",
            "at" : "1 mm",
            "exponent" : 1.5,
            "set" : 0.2,
            "unload_exponent" : 2.5
          },
          "shell" : {
            "stiffness" : "400 kN/mm",
            "yield_force" : "8 kN"
          },
          "seating_force" : "20 kN",
          "misalignment" : "0.15 mm",
          "max_force" : "44 kN",
          "min_force" : "14 kN",
          "opening" : "0.01 mm",
          "relaxation" : {
            "per_decade" : 0.08,
            "after" : "1 h"
          }
        }
      }
    },
    "share-coupled" : {
      "clock" : "ha",
      "mechanisms" : {
        "junction" : {
          "model" : "sn-fatigue",
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 1000000.0,
            "slope" : 3
          },
          "load" : {
            "duty" : {
              "range" : "90 MPa",
              "cycles_per_unit" : 20000
            },
            "thinned_by" : "tip"
          }
        },
        "tip" : {
          "model" : "wear",
          "initial_thickness" : "9 mm",
          "limit" : "5 mm",
          "rate" : "0.12 mm/ha"
        }
      }
    },
    "hinge" : {
      "clock" : "h",
      "mechanisms" : {
        "pins" : {
          "model" : "fastener-joint",
          "lugs" : 2,
          "columns" : 4,
          "rows" : 5,
          "pitch" : "8 mm",
          "diameter" : "1.5 mm",
          "metal" : {
            "modulus" : "210 GPa",
            "area" : "24 mm2"
          },
          "composite" : {
            "modulus" : "20 GPa",
            "area" : "40 mm2"
          },
          "compliance" : "0.3 mm3/kN",
          "placement_factor" : 1.4,
          "allowable_shear" : "200 MPa",
          "pull" : {
            "force" : "2 kN",
            "arm" : "30 mm"
          },
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 2000000.0,
            "slope" : 5
          },
          "load" : {
            "channel" : "main",
            "unit" : "kN"
          }
        }
      }
    },
    "hinge-long" : {
      "clock" : "h",
      "mechanisms" : {
        "pins" : {
          "model" : "fastener-joint",
          "lugs" : 2,
          "columns" : 4,
          "rows" : 12,
          "pitch" : "8 mm",
          "diameter" : "1.5 mm",
          "metal" : {
            "modulus" : "210 GPa",
            "area" : "24 mm2"
          },
          "composite" : {
            "modulus" : "20 GPa",
            "area" : "40 mm2"
          },
          "compliance" : "0.3 mm3/kN",
          "placement_factor" : 1.4,
          "allowable_shear" : "200 MPa",
          "pull" : {
            "force" : "2 kN",
            "arm" : "30 mm"
          },
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 2000000.0,
            "slope" : 5
          },
          "load" : {
            "channel" : "main",
            "unit" : "kN"
          }
        }
      }
    },
    "hinge-overloaded" : {
      "clock" : "h",
      "mechanisms" : {
        "pins" : {
          "model" : "fastener-joint",
          "lugs" : 2,
          "columns" : 4,
          "rows" : 5,
          "pitch" : "8 mm",
          "diameter" : "1.5 mm",
          "metal" : {
            "modulus" : "210 GPa",
            "area" : "24 mm2"
          },
          "composite" : {
            "modulus" : "20 GPa",
            "area" : "40 mm2"
          },
          "compliance" : "0.3 mm3/kN",
          "placement_factor" : 1.4,
          "allowable_shear" : "200 MPa",
          "pull" : {
            "force" : "2 kN",
            "arm" : "30 mm"
          },
          "curve" : {
            "range" : "100 MPa",
            "cycles" : 2000000.0,
            "slope" : 5
          },
          "load" : {
            "channel" : "main",
            "unit" : "kN"
          }
        }
      }
    },
    "shaft-safe" : {
      "clock" : "h",
      "mechanisms" : {
        "journal" : {
          "model" : "tribo-fatigue",
          "bending" : {
            "limit" : "260 MPa",
            "cycles" : 2000000.0,
            "slope" : 9,
            "interaction" : 1.0
          },
          "contact" : {
            "limit" : "40 MPa",
            "cycles" : 1.0E7,
            "slope" : 6,
            "interaction" : 1.0
          }
        }
      }
    },
    "shaft-rubbing" : {
      "clock" : "h",
      "mechanisms" : {
        "journal" : {
          "model" : "tribo-fatigue",
          "bending" : {
            "limit" : "260 MPa",
            "cycles" : 2000000.0,
            "slope" : 9,
            "interaction" : 1.0
          },
          "contact" : {
            "limit" : "40 MPa",
            "cycles" : 1.0E7,
            "slope" : 6,
            "interaction" : 1.0
          }
        }
      }
    },
    "shaft-softening" : {
      "clock" : "h",
      "mechanisms" : {
        "journal" : {
          "model" : "tribo-fatigue",
          "bending" : {
            "limit" : "260 MPa",
            "cycles" : 2000000.0,
            "slope" : 9,
            "interaction" : 1.2
          },
          "contact" : {
            "limit" : "40 MPa",
            "cycles" : 1.0E7,
            "slope" : 6,
            "interaction" : 1.1
          }
        }
      }
    },
    "shaft-hardening" : {
      "clock" : "h",
      "mechanisms" : {
        "journal" : {
          "model" : "tribo-fatigue",
          "bending" : {
            "limit" : "260 MPa",
            "cycles" : 2000000.0,
            "slope" : 9,
            "interaction" : 0.5
          },
          "contact" : {
            "limit" : "40 MPa",
            "cycles" : 1.0E7,
            "slope" : 6,
            "interaction" : 0.6
          }
        }
      }
    }
  },
  "version" : 1
}
