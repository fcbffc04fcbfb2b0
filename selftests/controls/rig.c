// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "rig.h"

#define FAST_BAUD	115200

static const char *const model_names[] = {
	"g19al-02", "sgx-1920", "galaxy-4", "po-series", "lg-signage", "lg-tv", "digital-view",
	"samsung-mdc", "nec-multisync",
};

void rig_main(struct rig *rig)
{
	*rig = (struct rig){ .port = "main" };
	snprintf(rig->board, sizeof(rig->board), "%s", test_board());

	for (size_t i = 0; i < COUNT_OF(model_names); i++)
		if (model_is(model_names[i]))
			rig->model = 1 << i;
}

int rig_attach(struct rig *rig, unsigned int model, const char *first)
{
	const char *name = model_names[__builtin_ctz(model)];
	int error;

	*rig = (struct rig){ .port = "spare", .model = model };

	error = sim_do(rig->port, "model %s", name) ?: sim_do(rig->port, "baud %d", FAST_BAUD);
	if (!error && first)
		error = sim_do(rig->port, "%s", first);

	error = error ?: port_attach(spare_tty(), "model=%s baud=%d", name, FAST_BAUD) ?:
		port_board(spare_tty(), rig->board);
	if (!error && model != PO && !board_wait(rig->board, "status", "online"))
		error = -ETIMEDOUT;

	return error ?: rig_stop_polling(rig);
}

/* The driver may be in the middle of a round, and nothing tells when that ends. */
static bool line_is_quiet(const struct rig *rig)
{
	long before = rig_bytes_sent(rig);

	sleep_ms(150);

	return !rig_number(rig, "count in_flight") && rig_bytes_sent(rig) == before;
}

int rig_stop_polling(const struct rig *rig)
{
	int error = board_write(rig->board, "poll_interval_ms", "0");

	if (error || !sim_present())
		return error;

	return WAIT_FOR(line_is_quiet(rig)) ? 0 : -ETIMEDOUT;
}

static bool reads_board(const struct rig *rig)
{
	return !board_write(rig->board, "audio/volume", "28") &&
	       !board_write(rig->board, "audio/volume", "29") && rig_holds(rig, "volume", 29) &&
	       !strcmp(board_get(rig->board, "audio/volume"), "29") &&
	       !sim_do(rig->port, "set volume 30") &&
	       !strcmp(board_get(rig->board, "audio/volume"), "30");
}

int rig_prove(const struct rig *rig)
{
	return rig->model != PO || WAIT_FOR(reads_board(rig)) ? 0 : -ENODATA;
}

long rig_number(const struct rig *rig, const char *format, ...)
{
	char command[128], answer[VALUE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	if (sim_query(rig->port, answer, sizeof(answer), "%s", command))
		return LONG_MIN;

	return strtol(answer, NULL, 10);
}

long rig_bytes_sent(const struct rig *rig)
{
	long bytes = LONG_MIN;

	if (WAIT_FOR(!rig_number(rig, "count in_flight")))
		bytes = rig_number(rig, "count request_bytes");

	return bytes;
}

bool rig_holds(const struct rig *rig, const char *key, long value)
{
	long held;

	if (rig->model == PO)
		return sim_wait_int(rig->port, key, value);

	held = rig_number(rig, "get %s", key);
	if (held != value)
		printf("# the board's %s is %ld, not %ld\n", key, held, value);

	return held == value;
}
