// SPDX-License-Identifier: GPL-2.0
/*
 * The room that the core leaves for another maker. A made-up protocol has what none of the real
 * ones does: a checksum, a maximum in each reply, a broadcast ID of 0xFE, and a display with ID 0.
 *
 * A request is an ID, a command, whether it is a write, and a value. A reply is the command, the
 * value, its maximum, and the sum of those.
 */

#include "boards/table.h"
#include "cases.h"
#include "device/device.h"

#define BROADCAST_ID	0xfe
#define DISPLAYS	2
#define FRAME_LEN	4
#define TOP_STEP	40
#define SETTLE_NS	NSEC_PER_SEC
#define COMMAND(number)	.opcode = (number), .get = "", .set = ""

enum command { LEVEL, POWER, VOLUME, NUM_COMMANDS };

static struct lcdboard_port *port;
static u8 held[DISPLAYS][NUM_COMMANDS];
static unsigned int requests, broadcasts, damaged_replies;

static void encode(struct lcdboard_request *request)
{
	request->len = 0;
	lcdboard_put_byte(request, request->set_id);
	lcdboard_put_byte(request, request->opcode);
	lcdboard_put_byte(request, lcdboard_is_write(request));
	lcdboard_put_byte(request, request->wire);
	request->reply_len = FRAME_LEN;
}

static enum lcdboard_match decode(const struct lcdboard_request *request, const u8 *buf, size_t len,
				  struct lcdboard_reply *reply)
{
	if (len != FRAME_LEN || buf[0] != request->opcode)
		return LCDBOARD_MATCH_NONE;
	if ((u8)(buf[0] + buf[1] + buf[2]) != buf[3])
		return LCDBOARD_MATCH_DAMAGED;

	reply->wire = buf[1];
	reply->max = buf[2];

	return LCDBOARD_MATCH_WHOLE;
}

static const struct lcdboard_protocol protocol = {
	.encode = encode,
	.decode = decode,
	.max_step = U8_MAX,
	.broadcast_id = BROADCAST_ID,
	.has_set_ids = true,
	.has_checksum = true,
};

static const struct lcdboard_control controls[] = {
	{ "backlight", COMMAND(LEVEL), RANGE(0, 100), ROLE(LEVEL), POLL(NEVER),
	  .flags = LCDBOARD_HIDDEN },
	{ "soft_power", COMMAND(POWER), SWITCH(lcdboard_off_on), ROLE(POWER) },
	{ "volume", COMMAND(VOLUME), RANGE(0, 100) },
};

static const struct lcdboard_model model = {
	.name = "made-up",
	.protocol = &protocol,
	.max_set_id = BROADCAST_ID,
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
};

/* The displays answer at once. Only the first answers a broadcast. */
static int play_displays(void *unused, const u8 *request, size_t len)
{
	const bool is_broadcast = request[0] == BROADCAST_ID;
	const enum command command = request[1];
	u8 reply[FRAME_LEN] = { command };

	requests++;
	broadcasts += is_broadcast;
	for (unsigned int id = 0; id < DISPLAYS; id++)
		if (request[2] && (is_broadcast || request[0] == id))
			held[id][command] = request[3];

	reply[1] = held[is_broadcast ? 0 : request[0]][command];
	reply[2] = command == LEVEL ? TOP_STEP : 100;
	reply[3] = reply[0] + reply[1] + reply[2];
	if (damaged_replies) {
		damaged_replies--;
		reply[1]++;
	}
	lcdboard_port_receive(port, reply, NULL, sizeof(reply));

	return len;
}

static void flush_nothing(void *unused)
{
}

static const char *path_of(const char *file)
{
	static char path[80];

	snprintf(path, sizeof(path), "/sys/class/%s", file);

	return path;
}

static int read_number(const char *file)
{
	char text[MACHINE_PAGE_SIZE + 1];
	const int ret = machine_read(path_of(file), text);

	return ret < 0 ? ret : atoi(text);
}

static void write_text(const char *file, const char *text)
{
	CHECK_EQ(0, machine_write(path_of(file), text, strlen(text)));
	task_sleep_ns(SETTLE_NS);
}

/* Afterwards only the test's own requests go out. */
static void attach(void)
{
	static const struct lcdboard_transport transport = { play_displays, flush_nothing };
	struct lcdboard_config config = { .model = &model, .baud = 9600, .set_ids = { BIT(0) | BIT(1) } };

	for (unsigned int id = 0; id < DISPLAYS; id++)
		memcpy(held[id], (const u8[]){ TOP_STEP / 2, 1, 30 }, NUM_COMMANDS);

	CHECK_EQ(0, lcdboard_config_check("test", &config));
	port = lcdboard_device_alloc(&config, "test", &transport);
	CHECK_EQ(0, lcdboard_device_register(port, NULL, &config));
	write_text("lcdboard/lcdboard0/poll_interval_ms", "0");
	write_text("lcdboard/lcdboard1/poll_interval_ms", "0");
	requests = 0;
}

static void detach(void)
{
	lcdboard_device_unregister(port);
	kfree(port);
}

static void one_reply_proves_a_changed_value(void)
{
	attach();
	CHECK_EQ(30, read_number("lcdboard/lcdboard0/volume"));
	held[0][VOLUME] = 31;
	CHECK_EQ(31, read_number("lcdboard/lcdboard0/volume"));
	CHECK_EQ(2, requests);
	detach();
}

static void one_reply_spares_a_needless_write(void)
{
	attach();
	write_text("lcdboard/lcdboard0/volume", "30");
	CHECK_EQ(1, requests);
	detach();
}

static void a_damaged_reply_is_asked_for_again_at_once(void)
{
	u64 began;

	attach();
	damaged_replies = 1;
	began = machine_now_ns();
	CHECK_EQ(30, read_number("lcdboard/lcdboard0/volume"));
	CHECK_EQ(0, damaged_replies);
	CHECK_EQ(true, machine_now_ns() - began < 100 * NSEC_PER_MSEC);
	detach();
}

static void the_maximum_in_a_reply_scales_the_level(void)
{
	attach();
	CHECK_EQ(50, read_number("backlight/lcdboard0/actual_brightness"));
	CHECK_EQ(TOP_STEP, read_number("lcdboard/lcdboard0/backlight_top_step"));
	write_text("backlight/lcdboard0/brightness", "100");
	CHECK_EQ(TOP_STEP, held[0][LEVEL]);
	detach();
}

static void id_0_is_one_display_and_0xfe_is_all(void)
{
	attach();
	write_text("lcdboard/lcdboard0/volume", "10");
	CHECK_EQ(10, held[0][VOLUME]);
	CHECK_EQ(30, held[1][VOLUME]);
	CHECK_EQ(0, broadcasts);

	write_text("lcdboard/lcdboard1/broadcast", "volume 20");
	CHECK_EQ(20, held[0][VOLUME]);
	CHECK_EQ(20, held[1][VOLUME]);
	CHECK_EQ(1, broadcasts);
	detach();
}

static void a_broadcast_level_ends_in_each_range(void)
{
	attach();
	write_text("lcdboard/lcdboard0/broadcast", "backlight 25");
	CHECK_EQ(TOP_STEP / 4, held[0][LEVEL]);
	CHECK_EQ(TOP_STEP / 4, held[1][LEVEL]);
	detach();
}

int main(void)
{
	static const struct test_case cases[] = {
		CASE(one_reply_proves_a_changed_value),
		CASE(one_reply_spares_a_needless_write),
		CASE(a_damaged_reply_is_asked_for_again_at_once),
		CASE(the_maximum_in_a_reply_scales_the_level),
		CASE(id_0_is_one_display_and_0xfe_is_all),
		CASE(a_broadcast_level_ends_in_each_range),
	};

	return run_cases(cases, ARRAY_SIZE(cases));
}
