// SPDX-License-Identifier: GPL-2.0
/*
 * What a bad line can do to a model whose frames have a checksum. The driver runs against the
 * simulator, with polling off, so that each read crosses the line.
 *
 * With a number as its argument, the program makes that many calls of each kind on a noisy line.
 */

#include <string.h>

#include "cases.h"
#include "tools/lcdboard-sim/engine/sim.h"

#define BOARD		"/sys/class/lcdboard/lcdboard0/"
#define TOP		100
#define NOISY_CALLS	2000
/* At 1% noise, at most one call in this many may give or leave a wrong value. */
#define WRONG_ONE_IN	1000
#define FAILED_ONE_IN	20
#define WIRE_PERCENT	110
/* After this long, nothing that a fault has caused is left on the line or in the driver. */
#define REST_NS		(20 * NS_PER_S)

/* Each fault below FAULT_DOUBLE flips the bits of its number. */
enum { FAULT_DOUBLE = 0x100, FAULT_LOSE, NUM_FAULTS };

/**
 * struct subject - one display
 * @model: its model
 * @set_id: its ID
 * @blind_value: if not 0, the contrast whose write has a right sum even with one byte doubled
 */
struct subject {
	const char *model;
	unsigned int set_id;
	int blind_value;
};

/* Samsung's sum is blind to a doubled length if the value is the command, plus the ID, plus 2. */
static const struct subject subjects[] = {
	{ "samsung-mdc", 0, 0x24 + 2 },
	{ "samsung-mdc", 1, 0x24 + 1 + 2 },
	/* With this ID, the reply for contrast 0 has a right sum even with its command doubled. */
	{ "samsung-mdc", 117 },
	{ "nec-multisync", 1 },
	{ "nec-multisync", 100 },
};

/* Their replies have several bytes of data. */
static const char *const long_files[] = {
	"info/model", "info/runtime_minutes", "info/faults", "signal/present",
};

static const struct subject *subject;
static struct line *line;
static unsigned long noisy_calls = NOISY_CALLS;

/* The fault strikes one direction, after this many of its bytes. */
static struct {
	enum direction direction;
	int after;
	unsigned int fault;
} ambush = { .after = -1 };

static void (*to_board)(struct lane *lane, u8 byte, u64 start_ns, u64 end_ns);
static void (*to_host)(struct sim *sim, u8 byte);

/* The contrast that is being written, or -1; and the changes that nobody has asked for. */
static int wanted = -1;
static unsigned int stray_changes;
/* Those among them that a doubled byte makes at the blind value, until the driver writes again. */
static unsigned int blind_changes;

/* Return: how many times the byte arrives. */
static unsigned int tamper(enum direction direction, u8 *byte)
{
	if (direction != ambush.direction || ambush.after < 0 || ambush.after--)
		return 1;
	if (ambush.fault < FAULT_DOUBLE)
		*byte ^= ambush.fault;

	return ambush.fault == FAULT_DOUBLE ? 2 : ambush.fault != FAULT_LOSE;
}

static void tamper_with_request(struct lane *lane, u8 byte, u64 start_ns, u64 end_ns)
{
	for (unsigned int times = tamper(REQUEST, &byte); times; times--)
		to_board(lane, byte, start_ns, end_ns);
}

static void tamper_with_reply(struct sim *sim, u8 byte)
{
	for (unsigned int times = tamper(REPLY, &byte); times; times--)
		to_host(sim, byte);
}

static struct board *display(void)
{
	return line_sim(line)->chain.boards;
}

static void observe(const struct observation *seen)
{
	static const struct cell *asked;

	if (seen->sight == SAW_WRITE)
		asked = key_is(seen->setting->key, "contrast") ? seen->cell : NULL;
	if (seen->sight == SAW_CHANGE)
		stray_changes += seen->cell != asked || seen->value != wanted;
}

static __printf(1, 2) const char *command(const char *format, ...)
{
	static char answer[MACHINE_PAGE_SIZE];
	char text[MAX_LINE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	line_command(line, text, answer);
	CHECK_EQ(0, strncmp(answer, "ok", 2));

	return answer + 2;
}

static int write_text(const char *path, const char *text)
{
	return machine_write(path, text, strlen(text));
}

static void connect_subject(void)
{
	char words[MAX_LINE];
	struct sim *sim;

	line = line ?: line_add("ttyS1", subject->model);
	command("model %s %u", subject->model, subject->set_id);
	sim = line_sim(line);
	to_board = sim->lanes[REQUEST].arrive;
	to_host = to_host ?: sim->output;
	sim->lanes[REQUEST].arrive = tamper_with_request;
	sim->output = tamper_with_reply;
	sim->chain.observer = observe;

	snprintf(words, sizeof(words), "ttyS1 model=%s set-ids=%u", subject->model, subject->set_id);
	CHECK_EQ(0, write_text("/sys/class/lcdboard/attach", words));
	CHECK_EQ(0, write_text(BOARD "poll_interval_ms", "0"));
	task_sleep_ns(REST_NS);
}

static void on_each_subject(void (*test)(void))
{
	for (subject = subjects; subject < subjects + ARRAY_SIZE(subjects); subject++) {
		connect_subject();
		test();
		CHECK_EQ(0, write_text("/sys/class/lcdboard/detach", "ttyS1"));
	}
}

static void use_buttons(int contrast)
{
	const unsigned int before = stray_changes;

	board_put(display(), "contrast", contrast);
	stray_changes = before;
}

/* Return: the file's text, or NULL if the read has failed. */
static const char *read_file(const char *file)
{
	static char text[MACHINE_PAGE_SIZE + 1];
	char path[MAX_LINE];

	snprintf(path, sizeof(path), BOARD "%s", file);

	return machine_read(path, text) < 0 ? NULL : text;
}

static int write_contrast(int contrast)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", contrast);
	wanted = contrast;

	return write_text(BOARD "contrast", text);
}

/* Put a fault into each byte of a call in turn, both ways, until the call has no byte left for it. */
static void strike_each_byte(void (*call)(const void *data), const void *data, unsigned int fault)
{
	for (enum direction direction = REQUEST; direction < DIRECTIONS; direction++) {
		int place = 0;

		do {
			ambush.direction = direction;
			ambush.fault = fault;
			ambush.after = place++;
			call(data);
			task_sleep_ns(REST_NS);
		} while (ambush.after < 0);
		ambush.after = -1;
		CHECK_EQ(true, place > 1);
	}
}

/* Only the faults that change a frame's length depend on its values, so the others are rarer. */
static void strike_in_every_way(void (*call)(const void *data), const void *data, bool is_thorough)
{
	for (unsigned int fault = is_thorough ? 1 : FAULT_DOUBLE; fault < NUM_FAULTS; fault++)
		strike_each_byte(call, data, fault);
}

static void check_call(bool is_right, const char *what)
{
	if (!is_right)
		printf("# %s with ID %u: %s, after fault %#x in a %s; the line had%s\n", subject->model,
		       subject->set_id, what, ambush.fault, ambush.direction == REPLY ? "reply" : "request",
		       command("wire"));
	CHECK_EQ(true, is_right);
	command("clear");
}

struct truth {
	const char *file;
	char text[MACHINE_PAGE_SIZE + 1];
};

static void read_truth(const void *data)
{
	const struct truth *truth = data;
	const char *text = read_file(truth->file);

	check_call(text && !strcmp(text, truth->text) && !stray_changes, truth->file);
}

static void strike_reads(void)
{
	struct truth truth = { "contrast" };

	wanted = -1;
	for (int contrast = 0; contrast <= TOP; contrast++) {
		use_buttons(contrast);
		snprintf(truth.text, sizeof(truth.text), "%d\n", contrast);
		strike_in_every_way(read_truth, &truth, contrast == TOP / 2);
	}

	for (size_t i = 0; i < ARRAY_SIZE(long_files); i++) {
		truth.file = long_files[i];
		CHECK_EQ(true, !!read_file(truth.file));
		strcpy(truth.text, read_file(truth.file));
		strike_in_every_way(read_truth, &truth, subject->set_id == 1);
	}
}

static void no_single_fault_spoils_a_read(void)
{
	on_each_subject(strike_reads);
}

/* The write before it makes the display and the cache hold another value, on a sound line. */
static void write_anew(const void *data)
{
	const int contrast = *(const int *)data, after = ambush.after;
	const bool is_blind = subject->blind_value && contrast == subject->blind_value &&
			      ambush.fault == FAULT_DOUBLE && ambush.direction == REQUEST;

	ambush.after = -1;
	CHECK_EQ(0, write_contrast(contrast == TOP ? TOP - 1 : TOP));
	ambush.after = after;

	stray_changes = 0;
	check_call(!write_contrast(contrast) && board_get(display(), "contrast") == contrast &&
		   stray_changes <= is_blind, "a write");
	blind_changes += stray_changes;
}

static void strike_writes(void)
{
	blind_changes = 0;
	for (int contrast = 0; contrast <= TOP; contrast++)
		strike_in_every_way(write_anew, &contrast, contrast == TOP / 2);
	CHECK_EQ(!!subject->blind_value, !!blind_changes);
}

static void no_single_fault_leaves_a_wrong_value(void)
{
	on_each_subject(strike_writes);
}

static void measure_noise(void)
{
	unsigned long wrong_reads = 0, wrong_writes = 0, standbys = 0, failures = 0;

	stray_changes = 0;
	command("seed %u", subject->set_id + 1);
	command("fault noise 1");
	for (unsigned long i = 0; i < noisy_calls; i++) {
		const int pressed = i * 37 % (TOP + 1), written = (pressed + 1 + i % TOP) % (TOP + 1);
		const char *text;
		int ret;

		use_buttons(pressed);
		text = read_file("contrast");
		wrong_reads += text && atoi(text) != pressed;
		ret = write_contrast(written);
		wrong_writes += !ret && board_get(display(), "contrast") != written;
		failures += !text + !!ret;

		/* Two faults can make a query a write. After standby, every later call would fail. */
		if (!board_get(display(), "power")) {
			board_put(display(), "power", 1);
			stray_changes--;
			standbys++;
		}
	}
	command("fault none");

	printf("# %s with ID %u, %lu reads and as many writes, %ld damaged bytes:\n", subject->model,
	       subject->set_id, noisy_calls, atol(command("count damaged")));
	printf("#   %lu wrong reads, %lu writes that left a wrong value, %u stray changes, %lu failed calls\n",
	       wrong_reads, wrong_writes, stray_changes, failures);
	printf("#   %lu of those changes were to standby\n", standbys);
	CHECK_EQ(true, atol(command("count damaged")) > noisy_calls / 10);
	CHECK_EQ(true, (wrong_reads + wrong_writes + stray_changes) * WRONG_ONE_IN <= 2 * noisy_calls);
	CHECK_EQ(true, failures * FAILED_ONE_IN <= 2 * noisy_calls);
}

static void wrong_values_are_rare_at_1_percent_noise(void)
{
	on_each_subject(measure_noise);
}

static void time_writes(void)
{
	u64 began, took_ns, wire_ns;

	CHECK_EQ(0, write_contrast(TOP));
	command("clear");
	began = machine_now_ns();
	for (int contrast = 0; contrast <= TOP; contrast++)
		CHECK_EQ(0, write_contrast(contrast));
	took_ns = machine_now_ns() - began;
	wire_ns = (atol(command("count request_bytes")) + atol(command("count reply_bytes"))) *
		  byte_ns(line_sim(line)->setup.baud);

	printf("# %s with ID %u: %.3f of the wire\n", subject->model, subject->set_id,
	       (double)took_ns / wire_ns);
	CHECK_EQ(TOP + 1, atol(command("count requests")));
	CHECK_EQ(true, 100 * took_ns <= WIRE_PERCENT * wire_ns);
}

static void a_write_costs_little_more_than_the_wire(void)
{
	on_each_subject(time_writes);
}

int main(int argc, char **argv)
{
	static const struct test_case cases[] = {
		CASE(wrong_values_are_rare_at_1_percent_noise),
		CASE(no_single_fault_spoils_a_read),
		CASE(no_single_fault_leaves_a_wrong_value),
		CASE(a_write_costs_little_more_than_the_wire),
	};

	if (argc < 2)
		return run_cases(cases, ARRAY_SIZE(cases));

	noisy_calls = strtoul(argv[1], NULL, 10);

	return run_cases(cases, 1);
}
