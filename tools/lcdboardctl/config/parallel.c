// SPDX-License-Identifier: GPL-2.0
/*
 * Each port gets a child process, which prints into files in memory. After each board it tells
 * the parent how far it has written, and the parent passes that part on in its turn.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/json.h"
#include "base/message.h"
#include "base/process.h"
#include "parallel.h"

#define CHECK_MS 100

/* One board's exit status, and where its output and its messages end in the child's files. */
struct result {
	int status;
	off_t output_end;
	off_t messages_end;
};

/* @error is the errno for which it could not start. @last is the latest that was passed on. */
struct child {
	const char *port;
	pid_t pid;
	int error;
	int output;
	int messages;
	int results;
	struct result last;
};

struct run {
	const struct board *boards;
	size_t count;
	const struct args *args;
	board_job *job;
	const void *context;
	struct child *child;
	size_t children;
	bool has_passed_signal;
};

static int run_board(const struct run *run, const struct board *board)
{
	int status;

	json_keep();
	message_set_board(board->name);
	if (process_is_interrupted())
		status = fail("interrupted, so it is left as it is");
	else
		status = board_run(board, run->args, run->job, run->context);
	message_set_board(NULL);
	return status;
}

static void serve_port(const struct run *run, const struct child *child, int results)
{
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	dup2(child->output, STDOUT_FILENO);
	dup2(child->messages, STDERR_FILENO);
	json_reset();

	for (size_t i = 0; i < run->count; i++) {
		struct result result = {};

		if (!streq(run->boards[i].port, child->port))
			continue;
		result.status = run_board(run, &run->boards[i]);
		fflush(stdout);
		result.output_end = lseek(STDOUT_FILENO, 0, SEEK_CUR);
		result.messages_end = lseek(STDERR_FILENO, 0, SEEK_CUR);
		if (write(results, &result, sizeof(result)) != sizeof(result))
			break;
	}
	_exit(EXIT_DONE);
}

static void start_child(const struct run *run, struct child *child)
{
	int results[2] = { -1, -1 };

	child->pid = -1;
	child->output = memfd_create("output", MFD_CLOEXEC);
	child->messages = memfd_create("messages", MFD_CLOEXEC);
	if (child->output >= 0 && child->messages >= 0 && !pipe2(results, O_CLOEXEC))
		child->pid = fork();
	if (!child->pid)
		serve_port(run, child, results[1]);

	child->error = child->pid < 0 ? errno : 0;
	child->results = results[0];
	close(results[1]);
}

static void end_child(const struct child *child)
{
	close(child->results);
	close(child->output);
	close(child->messages);
	while (child->pid > 0 && waitpid(child->pid, NULL, 0) < 0 && errno == EINTR)
		;
}

static struct child *find_child(const struct run *run, const char *port)
{
	for (size_t i = 0; i < run->children; i++)
		if (streq(run->child[i].port, port))
			return &run->child[i];
	return NULL;
}

/* A signal that was sent to the parent alone is meant for the children too. */
static void pass_signal_on(struct run *run)
{
	if (run->has_passed_signal || !process_is_interrupted())
		return;
	run->has_passed_signal = true;
	for (size_t i = 0; i < run->children; i++)
		if (run->child[i].pid > 0)
			kill(run->child[i].pid, SIGTERM);
}

static bool wait_for_result(struct run *run, const struct child *child, struct result *result)
{
	struct pollfd ready = { .fd = child->results, .events = POLLIN };

	do {
		pass_signal_on(run);
	} while (poll(&ready, 1, CHECK_MS) <= 0);
	return read(child->results, result, sizeof(*result)) == sizeof(*result);
}

/* Allocated. */
static char *read_part(int fd, off_t start, off_t end)
{
	char *text = xzalloc(end - start + 1);

	if (pread(fd, text, end - start, start) < 0)
		*text = '\0';
	return text;
}

static int pass_result_on(struct run *run, const struct board *board)
{
	char *output __autofree = NULL, *messages __autofree = NULL;
	struct child *child = find_child(run, board->port);
	struct result result;

	progress("waiting for %s", board->name);
	if (child->error || !wait_for_result(run, child, &result)) {
		json_keep();
		message_set_board(board->name);
		fail("the process for %s failed: %s", board->port,
		     child->error ? strerror(child->error) : "it ended early");
		message_set_board(NULL);
		return EXIT_FAILED;
	}

	output = read_part(child->output, child->last.output_end, result.output_end);
	messages = read_part(child->messages, child->last.messages_end, result.messages_end);
	child->last = result;

	progress_clear();
	if (!json_mode)
		fputs(output, stdout);
	else if (*output)
		json_literal(NULL, trim(output));
	fflush(stdout);
	fputs(messages, stderr);
	return result.status;
}

int parallel_run(board_job *job, const void *context, const struct board *boards, size_t count,
		 const struct args *args)
{
	struct child *children __autofree = xzalloc((count + 1) * sizeof(*children));
	struct run run = {
		.boards = boards, .count = count, .args = args, .job = job, .context = context,
		.child = children,
	};
	int worst = EXIT_DONE;
	bool forks;

	for (size_t i = 0; i < count; i++)
		if (!find_child(&run, boards[i].port))
			children[run.children++].port = boards[i].port;
	forks = run.children > 1;

	progress_clear();
	fflush(stdout);
	for (size_t i = 0; forks && i < run.children; i++)
		start_child(&run, &children[i]);
	for (size_t i = 0; i < count; i++) {
		const int status = forks ? pass_result_on(&run, &boards[i]) :
					   run_board(&run, &boards[i]);

		worst = max(worst, status);
	}
	for (size_t i = 0; forks && i < run.children; i++)
		end_child(&children[i]);
	return worst;
}
