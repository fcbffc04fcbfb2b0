// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "ddc.h"
#include "load.h"
#include "rig.h"

/* Long enough that the files which pin the module are sometimes all closed. */
#define MOST_PAUSE_MS	60
#define USES		4
/* A pause for the processor time used, so that a slow guest has half of its own left. */
#define REST_FACTOR	(2 * LOAD_BOARDS * USES)

static int use_controls(const char *board, unsigned int value)
{
	char text[VALUE_SIZE];

	return board_write(board, "audio/volume", "%u", value) ?:
	       board_read(board, "audio/volume", text, sizeof(text));
}

static int use_backlight(const char *board, unsigned int value)
{
	long level;

	return backlight_write(board, "brightness", "%u", value) ?:
	       backlight_read_int(board, "actual_brightness", &level);
}

static int use_ddc(const char *board, unsigned int value)
{
	const int fd = ddc_open(board);
	int error;

	if (fd < 0)
		return fd;
	error = ddc_set(fd, value % 2 ? VCP_BACKLIGHT : VCP_CONTRAST, value);
	close(fd);
	return error;
}

static int use_debugfs(const char *board, unsigned int value)
{
	char port[NAME_SIZE], path[PATH_MAX], text[VALUE_SIZE];
	int error = board_read(board, "port", port, sizeof(port)) ?:
		    board_write(board, "poll_interval_ms", "%u", 10 * value);

	if (error)
		return error;
	for (char *slash; (slash = strchr(port, '/'));)
		*slash = '_';
	snprintf(path, sizeof(path), BOARD_DEBUGFS "/%s/traffic", port);
	error = file_read(path, text, sizeof(text));

	/* This is how debugfs says that a file was removed. */
	return error == -EIO ? -ENODEV : error;
}

static int (*const uses[USES])(const char *board, unsigned int value) = {
	use_controls, use_backlight, use_ddc, use_debugfs,
};

struct worker {
	pid_t pid;
	atomic_ulong successes;
};

struct load {
	atomic_bool stop;
	struct worker workers[LOAD_BOARDS][USES];
};

/* A line that is pulled out times out until the kernel hears of it. */
static bool is_explained(int error)
{
	return error == -ENOENT || error == -ENODEV || error == -ENXIO || error == -ETIMEDOUT;
}

static int work(struct load *load, unsigned int number, unsigned int use)
{
	unsigned int seed = number * USES + use;
	char board[NAME_SIZE];

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	snprintf(board, sizeof(board), "lcdboard%u", number);
	while (!load->stop) {
		const clock_t start = clock();
		const int error = uses[use](board, rand_r(&seed) % COMMON_VOLUME_MAX);

		if (!error) {
			load->workers[number][use].successes++;
		} else if (!is_explained(error)) {
			dprintf(STDOUT_FILENO, "# use %u of %s: %s\n", use, board, strerror(-error));
			return EXIT_FAILURE;
		}
		sleep_ms(rand_r(&seed) % MOST_PAUSE_MS +
			 REST_FACTOR * (clock() - start) / (CLOCKS_PER_SEC / 1000));
	}
	return EXIT_SUCCESS;
}

struct load *load_start(void)
{
	struct load *load = mmap(NULL, sizeof(*load), PROT_READ | PROT_WRITE,
				 MAP_SHARED | MAP_ANONYMOUS, -1, 0);

	if (load == MAP_FAILED)
		return NULL;

	for (unsigned int i = 0; i < LOAD_BOARDS * USES; i++) {
		const pid_t pid = fork();

		if (!pid)
			_exit(work(load, i / USES, i % USES));
		load->workers[i / USES][i % USES].pid = pid;
		if (pid < 0) {
			load_stop(load);
			return NULL;
		}
	}
	return load;
}

bool load_reaches(struct load *load, unsigned int number)
{
	const struct worker *workers = load->workers[number];
	unsigned long before[USES];

	for (unsigned int use = 0; use < USES; use++)
		before[use] = workers[use].successes;

	for (unsigned int use = 0; use < USES; use++) {
		if (!WAIT_FOR(workers[use].successes > before[use])) {
			printf("# use %u of lcdboard%u never succeeds\n", use, number);
			return false;
		}
	}
	return true;
}

unsigned long load_successes(const struct load *load)
{
	unsigned long sum = 0;

	for (unsigned int i = 0; i < LOAD_BOARDS * USES; i++)
		sum += load->workers[i / USES][i % USES].successes;
	return sum;
}

unsigned int load_stop(struct load *load)
{
	unsigned int failures = 0;

	load->stop = true;
	for (unsigned int i = 0; i < LOAD_BOARDS * USES; i++) {
		const pid_t pid = load->workers[i / USES][i % USES].pid;
		int status = 0;

		if (pid > 0 && (!WAIT_FOR(waitpid(pid, &status, WNOHANG) == pid) || status))
			failures++;
	}
	munmap(load, sizeof(*load));
	return failures;
}
