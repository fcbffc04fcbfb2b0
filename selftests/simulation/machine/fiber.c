// SPDX-License-Identifier: GPL-2.0
/*
 * swapcontext() makes a system call, and ASan clears a whole stack's marks for it. A history
 * switches many thousand times, so a context only starts a fiber, and the compiler's own
 * jumps do the rest. ASan is told of each change of stack.
 */

#include <err.h>
#include <sanitizer/common_interface_defs.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>
#include <unistd.h>

#include "fiber.h"

/* A long run may be built without ASan, which then needs no word of a switch. */
#ifndef __SANITIZE_ADDRESS__
#define __sanitizer_start_switch_fiber(...)	((void)0)
#define __sanitizer_finish_switch_fiber(...)	((void)0)
#endif

#define STACK_SIZE	(256 * 1024)
#define JUMP_WORDS	5

struct fiber {
	void *jump[JUMP_WORDS];
	ucontext_t *start;	/* NULL once the fiber has run */
	void (*entry)(void);
	const void *stack;
	size_t stack_size;
};

static struct fiber *leaving, *entering;

struct fiber *fiber_first(void)
{
	static struct fiber first;

	return &first;
}

/* This is also how the first fiber learns where its stack is. */
static void arrive(void)
{
	__sanitizer_finish_switch_fiber(NULL, &leaving->stack, &leaving->stack_size);
}

static void begin(void)
{
	arrive();
	entering->start = NULL;
	entering->entry();
}

struct fiber *fiber_create(void (*entry)(void))
{
	const size_t guard = getpagesize();
	char *memory = mmap(NULL, guard + STACK_SIZE + sizeof(struct fiber) + sizeof(ucontext_t),
			    PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	struct fiber *fiber;

	if (memory == MAP_FAILED || mprotect(memory, guard, PROT_NONE))
		err(EXIT_FAILURE, "cannot make a stack");

	fiber = (struct fiber *)(memory + guard + STACK_SIZE);
	*fiber = (struct fiber){
		.start = (ucontext_t *)(fiber + 1),
		.entry = entry,
		.stack = memory + guard,
		.stack_size = STACK_SIZE,
	};
	getcontext(fiber->start);
	fiber->start->uc_stack = (stack_t){ .ss_sp = memory + guard, .ss_size = STACK_SIZE };
	makecontext(fiber->start, begin, 0);

	return fiber;
}

/* The compiler wants this jump in another function than its target. */
static __attribute__((__noinline__, __no_sanitize_address__)) void jump_to(struct fiber *to)
{
	if (to->start)
		setcontext(to->start);
	__builtin_longjmp(to->jump, 1);
}

__attribute__((__no_sanitize_address__)) void fiber_switch(struct fiber *from, struct fiber *to)
{
	leaving = from;
	entering = to;
	if (!__builtin_setjmp(from->jump)) {
		__sanitizer_start_switch_fiber(NULL, to->stack, to->stack_size);
		jump_to(to);
	}
	arrive();
}
