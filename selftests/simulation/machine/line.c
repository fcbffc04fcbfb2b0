// SPDX-License-Identifier: GPL-2.0
/* A serial port with the simulator behind it. Each has a task that moves its bytes. */

#include <err.h>
#include <string.h>

#include "line.h"
#include "tools/lcdboard-sim/engine/sim.h"

#define MAX_LINES	4
#define BUFFER_SIZE	4096
#define PACKET_SIZE	64
/* A USB adapter hands its bytes over at the ticks of this timer. */
#define USB_TIMER_NS	(16 * NS_PER_MS)

struct line {
	struct sim sim;
	char tty[32];
	enum line_kind kind;
	bool unplugged;
	struct task *task;
	u8 received[BUFFER_SIZE];
	size_t received_len;
	u64 hand_over_ns;
};

static struct line lines[MAX_LINES];
static size_t num_lines;

static void keep_byte(struct sim *sim, u8 byte)
{
	struct line *line = (struct line *)sim;
	const u64 now_ns = machine_now_ns();

	if (!line->received_len)
		line->hand_over_ns = line->kind == LINE_USB ?
				     DIV_ROUND_UP(now_ns, USB_TIMER_NS) * USB_TIMER_NS : now_ns;
	if (line->received_len < BUFFER_SIZE)
		line->received[line->received_len++] = byte;
}

/* More bytes may come while the driver takes these, so it gets a copy. */
static void hand_over(struct line *line)
{
	const size_t len = min(line->received_len, PACKET_SIZE);
	u8 packet[PACKET_SIZE];

	memcpy(packet, line->received, len);
	line->received_len -= len;
	memmove(line->received, line->received + len, line->received_len);
	tty_receive(line, packet, len);
}

static int move_bytes(void *data)
{
	struct line *line = data;

	for (;;) {
		const u64 now_ns = machine_now_ns();
		u64 next_ns;

		sim_run(&line->sim, now_ns);
		if (line->received_len && line->hand_over_ns <= now_ns) {
			hand_over(line);
			continue;
		}

		next_ns = sim_deadline(&line->sim);
		if (line->received_len)
			next_ns = min(next_ns, line->hand_over_ns);
		task_sleep_ns(next_ns - min(next_ns, now_ns));
	}

	return 0;
}

struct line *line_add(const char *tty, const char *model)
{
	struct setup setup = { .model = model_find(model) };
	struct line *line;

	if (num_lines == MAX_LINES || !setup.model)
		errx(EXIT_FAILURE, "cannot add a line with a %s", model);

	line = &lines[num_lines++];
	scnprintf(line->tty, sizeof(line->tty), "%s", tty);
	if (strstr(tty, "USB"))
		line->kind = LINE_USB;
	else if (strstr(tty, "pts/"))
		line->kind = LINE_PTY;

	setup.baud = setup.model->baud;
	line->sim.seed = 1;
	line->sim.output = keep_byte;
	sim_start(&line->sim, &setup);
	line->task = task_start(tty, move_bytes, line);

	return line;
}

struct line *line_find(const char *tty)
{
	for (struct line *line = lines; line < lines + num_lines; line++)
		if (!strcmp(line->tty, tty) && !line->unplugged)
			return line;

	return NULL;
}

enum line_kind line_kind(const struct line *line)
{
	return line->kind;
}

/* The simulator is brought up to now, and its task looks at it again after the caller. */
struct sim *line_sim(struct line *line)
{
	sim_run(&line->sim, machine_now_ns());
	task_wake(line->task);

	return &line->sim;
}

/* Whatever is behind a pty has a speed of its own. */
void line_set_baud(struct line *line, unsigned int baud)
{
	line_sim(line)->host_baud = line->kind == LINE_PTY ? 0 : baud;
}

void line_send(struct line *line, const uint8_t *bytes, size_t len)
{
	sim_input(line_sim(line), bytes, len);
}

void line_command(struct line *line, const char *command, char answer[MACHINE_PAGE_SIZE])
{
	sim_control(line_sim(line), command, answer);
}

void line_plug(struct line *line, bool plugged)
{
	line->unplugged = !plugged;
	if (!plugged)
		tty_hang_up(line);
}

void lines_wake(void)
{
	for (struct line *line = lines; line < lines + num_lines; line++) {
		line_sim(line);
		line->received_len = 0;
	}
}
