// SPDX-License-Identifier: GPL-2.0
/*
 * Most boards act only on well-formed frames, which noise does not make. The order of the probes is
 * chosen for those that act on single bytes. They are asked first at each speed of the first sweep,
 * in which speeds only rise. So one that answers is found before it gets anything faster than its own.
 */
#include "probe.h"

const int probe_speeds[] = { SLOWEST_BAUD, 4800, 9600, 19200, 38400, 57600, 115200, 0 };

bool probe_suits(const struct probe *probe, const struct lcdboard_model *model)
{
	return model->protocol == probe->protocol->driver &&
	       lcdboard_find_role(model, LCDBOARD_ROLE_POWER)->prefix == probe->family->prefix;
}

bool probe_is_usual(const struct probe *probe)
{
	return probe->baud == probe->family->usual_baud;
}

unsigned int probe_sweep(const struct probe *probe)
{
	/* These wait until the boards that act on single bytes have been asked at every speed. */
	if (probe->family->has_one_speed)
		return probe_is_usual(probe) ? 2 : 0;
	if (probe->protocol->acts_on_noise || probe_is_usual(probe))
		return 1;
	/* The others' long frames wait until no board has answered that they could upset. */
	return probe->baud >= 4 * SLOWEST_BAUD ? 2 : 0;
}

unsigned int probe_tries(const struct probe *probe)
{
	/* A board at 57600 would hear two queries at 38400 as the digits of a backlight level. */
	return probe_is_usual(probe) ? probe->family->usual_tries : 1;
}

size_t probe_burst(int baud)
{
	if (baud == 2 * SLOWEST_BAUD)
		return 2;
	/* The burst lasts two slow bits: the start bit, and the lowest bit of a byte. */
	return max(1, baud / (5 * SLOWEST_BAUD));
}
