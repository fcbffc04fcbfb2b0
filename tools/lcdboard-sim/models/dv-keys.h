/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_DV_KEYS_H
#define LCDBOARD_SIM_DV_KEYS_H

/* Shorthand for the tables of the boards that speak the Digital View protocol. */

#include "../protocols/dv.h"

/* The sets of forms that the datasheets use. */
#define BLIND		FORM_SET
#define PLAIN		(FORM_SET | FORM_QUERY)
#define LIST		(PLAIN | FORM_RESET)
#define TUNING		(PLAIN | FORM_STEP)
#define SLIDER		(PLAIN | FORM_STEP | FORM_RESET)
#define BY_SOURCE	(SLIDER | SOURCE_FORMS)

#define ROW(_name, _code, _prefix, _digits, _forms, ...) \
	{ .name = _name, .code = _code, .prefix = _prefix, .digits = _digits, .forms = _forms, \
	  __VA_ARGS__ }
#define NUMBER(_name, _code, _prefix, _digits, _forms, _min, _max, _initial, ...) \
	ROW(_name, _code, _prefix, _digits, _forms, .min = _min, .max = _max, \
	    .initial = _initial, __VA_ARGS__)
#define SWITCH(_name, _code, _prefix, _forms, _initial, ...) \
	NUMBER(_name, _code, _prefix, 1, _forms, 0, 1, _initial, __VA_ARGS__)
#define ONE_OF(_name, _code, _prefix, _only, _initial) \
	ROW(_name, _code, _prefix, 1, LIST, .only = _only, .initial = _initial)
#define SOURCE(_name, _code, _forms, _choices, _initial) \
	ROW(_name, _code, "", 2, _forms, .layout = LAYOUT_SOURCE, .choices = _choices, \
	    .initial = _initial)
#define MEASURED(_name, _code, _prefix, _digits, _max, _initial, ...) \
	NUMBER(_name, _code, _prefix, _digits, FORM_READ, 0, _max, _initial, \
	       .flags = KEY_MEASURED | KEY_ANY_CASE, __VA_ARGS__)

#endif /* LCDBOARD_SIM_DV_KEYS_H */
