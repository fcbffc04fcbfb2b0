/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIMULATOR_TEST_H
#define SIMULATOR_TEST_H

/* Runs the simulator on a clock of the test's own, so that times can be compared exactly. */

#include "../../tools/lcdboard-sim/engine/sim.h"

#include "selftests/lib/patient_harness.h"

#define HEARD_SIZE	8192

static struct sim sim;
static char heard[HEARD_SIZE];
static size_t heard_len;

static inline void hear(struct sim *from, u8 byte)
{
	if (heard_len < sizeof(heard) - 1)
		heard[heard_len++] = byte;
	heard[heard_len] = '\0';
}

static inline const char *command(const char *line)
{
	static char answer[MAX_LINE];

	sim_control(&sim, line, answer);

	return answer;
}

static inline long long number(const char *line)
{
	return strtoll(command(line) + strlen("ok "), NULL, 10);
}

static inline void pass_ms(unsigned int ms)
{
	sim_run(&sim, sim.chain.now_ns + ms * NS_PER_MS);
}

static inline void start(const char *model)
{
	struct setup setup = { .model = model_find(model) };

	setup.baud = setup.model->baud;
	sim.output = hear;
	sim_start(&sim, &setup);
	sim_run(&sim, sim.chain.now_ns + NS_PER_S);
}

static inline void settle(void)
{
	while (sim_deadline(&sim) != NEVER)
		sim_run(&sim, sim_deadline(&sim));
}

static inline void forget(void)
{
	heard_len = 0;
	heard[0] = '\0';
}

static inline const char *send_bytes(const void *bytes, size_t len)
{
	forget();
	sim_run(&sim, sim.chain.now_ns);
	sim_input(&sim, bytes, len);
	settle();

	return heard;
}

static inline const char *send_text(const char *text)
{
	return send_bytes(text, strlen(text));
}

/* Both ways as in "82 41 3F". */
static inline const char *send_hex(const char *hex)
{
	static char answer[3 * MAX_FRAME * 2];
	u8 bytes[MAX_FRAME];
	size_t len = 0;

	for (char *end; *hex; hex = end)
		bytes[len++] = strtoul(hex, &end, 16);
	send_bytes(bytes, len);

	answer[0] = '\0';
	len = 0;
	for (size_t i = 0; i < heard_len; i++)
		len += scnprintf(answer + len, sizeof(answer) - len, i ? " %02X" : "%02X",
				 (u8)heard[i]);

	return answer;
}

/**
 * struct step - one line of a script
 * @before: a control command that must succeed first, or NULL
 * @request: what the host sends
 * @reply: what it must get
 * @query: a control command to run afterwards, or NULL
 * @answer: what that must give
 */
struct step {
	const char *before;
	const char *request;
	const char *reply;
	const char *query;
	const char *answer;
};

static inline void expect_step(struct __test_metadata *_metadata, int step, const char *expected,
			       const char *seen)
{
	EXPECT_STREQ(expected, seen)
		TH_LOG("in step %d", step);
}

static inline void play(struct __test_metadata *_metadata, const char *(*send)(const char *),
			const struct step *steps, size_t count)
{
	for (const struct step *s = steps; s < steps + count; s++) {
		const char *before = s->before ? command(s->before) : "ok";

		expect_step(_metadata, s - steps, "ok", before);
		expect_step(_metadata, s - steps, s->reply, send(s->request));
		if (s->query)
			expect_step(_metadata, s - steps, s->answer, command(s->query));
	}
}

#define PLAY(send, steps) play(_metadata, send, steps, ARRAY_SIZE(steps))

#endif /* SIMULATOR_TEST_H */
