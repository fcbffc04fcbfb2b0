// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "light.h"

bool has_switch(const char *model)
{
	return model_facts(model)->has_switch;
}

bool shows(const char *port, long level)
{
	return sim_wait_int(port, "power", 1) && sim_wait_int(port, "backlight_on", 1) &&
	       sim_wait_int(port, "backlight", level);
}

bool takes_level(const char *board, const char *port, long level)
{
	long actual;

	return !backlight_write(board, "brightness", "%ld", level) && shows(port, level) &&
	       WAIT_FOR(!backlight_read_int(board, "actual_brightness", &actual) && actual == level);
}

long has_held(const char *port, const char *key, long value, long mark)
{
	return sim_number(port, "held %s %ld %ld", key, value, mark);
}

int write_levels(const char *board, const char *port, long last)
{
	int error = sim_do(port, "fault late %d all", LATE_MS);

	for (long level = last - 2; level <= last && !error; level++)
		error = backlight_write(board, "brightness", "%ld", level);
	return error;
}

bool enters_standby(const char *board, const char *port)
{
	const int error = board_write(board, "soft_power", "0");

	return (!error || error == -ETIMEDOUT) && sim_wait_int(port, "power", 0);
}
