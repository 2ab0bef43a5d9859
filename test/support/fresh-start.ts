// Unit test files share a process, since starting one for each would take a third of the run. This comes before each
// file, and gives it what it would have had alone: its own copy of the library, real timers and real globals.

import { vi } from 'vitest'

vi.resetModules()
vi.useRealTimers()
vi.restoreAllMocks()
vi.unstubAllGlobals()
vi.unstubAllEnvs()
