// SPDX-License-Identifier: GPL-2.0
/* A child is a process. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "internal.h"

#define NOBODY 65534

struct child {
	pid_t pid;
	int result;
};

static void note_signal(int signal)
{
}

static void catch_signal(int signal, int flags)
{
	sigaction(signal, &(struct sigaction){ .sa_handler = note_signal, .sa_flags = flags }, NULL);
}

struct child *child_start(int (*run)(const void *data), const void *data, size_t size)
{
	struct child *child = shared_alloc(sizeof(*child));
	pid_t pid;

	/* The child inherits these, so no signal can come too early for it. */
	catch_signal(SIGUSR1, SA_RESTART);
	catch_signal(SIGUSR2, 0);
	/* A shell's background jobs ignore this one. */
	signal(SIGINT, SIG_DFL);
	child->result = CHILD_KILLED;

	pid = fork();
	if (pid < 0)
		err(EXIT_FAILURE, "fork");
	if (!pid) {
		child->result = run(data);
		_exit(EXIT_SUCCESS);
	}
	child->pid = pid;
	return child;
}

void child_signal(struct child *child, bool restart)
{
	kill(child->pid, restart ? SIGUSR1 : SIGUSR2);
}

bool child_is_waiting(const struct child *child)
{
	char path[NAME_SIZE];
	const char *status;

	snprintf(path, sizeof(path), "/proc/%d/status", child->pid);
	status = file_get(path);
	return (strstr(status, "State:\tS") || strstr(status, "State:\tD")) &&
	       strstr(status, "ShdPnd:\t0000000000000000");
}

bool child_has_ended(const struct child *child)
{
	siginfo_t info = { };

	return !waitid(P_PID, child->pid, &info, WEXITED | WNOHANG | WNOWAIT) && info.si_pid;
}

int child_stop_by(struct child *child, int signal)
{
	int status, result;

	kill(child->pid, signal);
	if (waitpid(child->pid, &status, 0) < 0 || (status && WTERMSIG(status) != signal))
		result = -ECHILD;
	else
		result = child->result;
	shared_free(child, sizeof(*child));
	return result;
}

int child_stop(struct child *child)
{
	return child_stop_by(child, SIGKILL);
}

int become_nobody(void)
{
	/* A change of user clears the death signal, so that comes last. */
	return setgid(NOBODY) || setuid(NOBODY) || prctl(PR_SET_PDEATHSIG, SIGKILL) ? -errno : 0;
}
