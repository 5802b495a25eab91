// What the statistical firmware's files export. It has local proposals only: no robot can jump.
#ifndef CHLADNI_STATISTICAL_H
#define CHLADNI_STATISTICAL_H

#include "state.h"
#include "view.h"

// onboard-kernel.c
const float *computeKernel(void);

// proposal.c
uint32_t findKernel(void);
float moveLocally(uint32_t kernel);

// rescale.c
void beginRest(void);
void rest(void);
void gossip(void);
void vote(void);
void pool(void);
bool hearsOthers(void);
bool catchUp(void);

// walk.c
void walk(void);
void beginWalk(void);

#endif
