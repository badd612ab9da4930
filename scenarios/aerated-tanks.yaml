# One rate law serves both tanks. The first has its own value of kLa, and the second the file's.
name: A unit with its own parameter
description: Oxygen dissolves in two tanks, of which the first is aerated harder.
parameters:
  kLa: 1 1/min
  strong: 3 1/min
  sat: 8 mg/L
  tau: 1 min
reactions:
  - {equation: -> O, rate: kLa*(sat - C_O)}
feeds:
  fresh: {flow: 1 L/min, concentrations: {O: 0 mg/L}}
units:
  first: {type: cstr, residence_time: tau, parameters: {kLa: strong}}
  second: {type: cstr, residence_time: tau}
streams:
  - fresh -> first -> second -> product
expect:
  - product.C_O = sat*(1 - 1/((1 + strong*tau)*(1 + kLa*tau)))
