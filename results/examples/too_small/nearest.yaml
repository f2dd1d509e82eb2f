format: 2
name: too_small nearest design
units: metric
duty:
  power: 90 kW
  input_speed: 1480 rpm
  ratio: 16
  ratio_tolerance: 2 %
  life: 20000 h
  application_factor: 1.25
  peak_factor: 2
  reversing: false
  output_radial_load: 0 N
  output_axial_load: 0 N
  input_radial_load: 0 N
  input_axial_load: 0 N
stages:
  - {pinion_material: 18CrNiMo7-6, wheel_material: 18CrNiMo7-6, module: 2.75 mm, pinion_teeth: 24, wheel_teeth: 103, helix_angle: 9 deg, face_width: 65 mm, pinion_shift: 0.475, centre_distance: 177 mm}
  - {pinion_material: 18CrNiMo7-6, wheel_material: 18CrNiMo7-6, module: 3.5 mm, pinion_teeth: 27, wheel_teeth: 100, helix_angle: 9 deg, face_width: 101 mm, pinion_shift: 0.6, centre_distance: 226 mm}
layout: parallel
scope: gearbox
practice: usual
gears:
  type: cylindrical
  material: 18CrNiMo7-6
  quality: 6
  finishing: auto
  pressure_angle: 20 deg
  planets: [3, 4, 5]
  rack: {addendum: 1}
  helix_modification: crowning
  limited_pitting: false
rating:
  standard: iso6336
  contact_safety: 1.1
  bending_safety: 1.4
  scuffing_safety: 1.5
  micropitting_safety: false
  static_contact_safety: 1
  static_bending_safety: 1.4
  reliability: 99 %
rules:
  advice: false
  coprime_teeth: true
  undercut: true
  contact_ratio: {min: 1.2}
  overlap_ratio: {min: 1}
  stage_ratio: {max: 7}
  planetary_ratio: {max: 10}
  width_to_diameter: {min: 0.3, max: 1.3}
  width_to_module: {max: 30}
  width_to_cone: {max: 0.334}
  tip_thickness: {min: 0.3}
  tip_clearance: {min: 0.1}
  specific_sliding: {max: 3}
  profile_shift: {min: -0.6, max: 1.2}
shafts:
  material: 42CrMo4
  hub_material: C45
  joint: key
  ideal_moment: fatigue
  fatigue_check: din743
  safety: 1.5
  deflection: 0.03
  slope: 0.0005 rad
  twist: 0.5 deg
  critical_speed: 75 %
bearings:
  type: [deep groove ball, tapered roller, cylindrical roller]
  cleanliness: 0.25
  shaft1: {type: tapered roller}
  shaft2: {type: cylindrical roller}
  shaft3: {type: tapered roller}
lubrication:
  oil: mineral
  max_temperature: 90 degC
  method: auto
  fzg_stage: 12
  micropitting_stage: 10
  ep_additives: false
housing:
  material: cast iron
  cooling: auto
  ambient: 25 degC
costs:
  currency: EUR
  exchange_rate: 1
  energy_price: 0.15
  batch: 100
  overhead: 25 %
  steel: 2
  nickel_steel: 3
  other_metal: 14
  cast_iron: 3
  aluminium: 9
  welded_steel: 6
  pattern: 1200
  machining: 65
  cutting: 80
  grinding: 110
  set_up: 1.5
  carburising: 2.5
  nitriding: 3
  induction_hardening: 1.8
  through_hardening: 0.6
  deep_groove_ball: 16
  angular_contact_ball: 45
  tapered_roller: 26
  cylindrical_roller: 48
  spherical_roller: 70
  cooling: 55
  oil: 4
  assembly: 50
limits:
  length: 300 mm
objectives: [mass, efficiency]
search:
  seed: 1
  effort: normal
  front_size: 200
  mass_span: 3
