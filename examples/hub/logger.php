<?php
// A logger in plain PHP, with no library: php logger.php [ID]

require __DIR__ . '/link.php';

$read = fn () => ['celsius' => 20 + random_int(0, 50) / 10];
// A real logger has these on disk: one for each minute of the last day.
$stored = array_map(fn ($minutes) => ['time' => 1000 * (time() - 60 * $minutes)] + $read(), range(1440, 1));
$interval = 60;
$heartbeat = (getenv('HEARTBEAT_MS') ?: 5000) / 1000;
$hubs = explode(',', getenv('HUBS') ?: '127.0.0.1:' . (getenv('PORT') ?: 7000));

/** Answers a request for the next values of a stream. `$streams` holds the unsent values of each, by its token. */
function page(array &$streams, mixed $token): array
{
    if (!is_int($token) || !isset($streams[$token])) return ['error' => ['code' => -32001, 'message' => 'Unknown token']];
    $values = array_splice($streams[$token], 0, 500);
    if (!$streams[$token]) unset($streams[$token]);
    return ['result' => ['values' => $values, 'finished' => !isset($streams[$token])]];
}

for ($attempt = 0; ; $attempt++, usleep(random_int(200_000, 600_000))) {
    $socket = @stream_socket_client('tcp://' . $hubs[$attempt % count($hubs)], timeout: 3 * $heartbeat);
    if (!$socket) continue;
    $link = new Link($socket, getenv('WIRE_MODE') !== 'per-message', 3 * $heartbeat);
    [$lastId, $streams] = [1, []];
    $link->send(['id' => $lastId, 'method' => 'register', 'params' => ['id' => $argv[1] ?? 'php-logger']]);

    $reportedAt = $pingedAt = microtime(true);
    for (;;) {
        $nextTask = min($reportedAt + $interval, $pingedAt + $heartbeat);
        $messages = $link->receive(max(0, $nextTask - microtime(true)));
        if ($messages === null) break;
        foreach ($messages as $message) {
            if (!isset($message['method'])) continue;
            $ms = $message['params']['ms'] ?? null;
            $isValid = (is_int($ms) || is_float($ms)) && $ms >= 1 && $ms < 2 ** 31;
            if ($message['method'] === 'setInterval' && $isValid) $interval = $ms / 1000;
            $token = $message['method'] === 'readings' ? random_int(1, 2 ** 31) : $message['params']['token'] ?? null;
            $since = $message['params']['since'] ?? 0;
            if ($message['method'] === 'readings' && isset($message['id']))
                $streams[$token] = array_filter($stored, fn ($reading) => $reading['time'] >= $since);
            if ($message['method'] === '$/enumerator/abort' && is_int($token)) unset($streams[$token]);
            $answer = match ($message['method']) {
                'read' => ['result' => $read()],
                'readings' => ['result' => ['token' => $token]],
                '$/enumerator/next' => page($streams, $token),
                '$/enumerator/abort' => ['result' => null],
                'setInterval' => $isValid ? ['result' => null] : ['error' => ['code' => -32602, 'message' => 'ms must be a number from 1']],
                default => ['error' => ['code' => -32601, 'message' => 'Method not found']],
            };
            if (isset($message['id'])) $link->send(['id' => $message['id']] + $answer);
        }
        if (microtime(true) >= $pingedAt + $heartbeat) {
            $pingedAt = microtime(true);
            $link->send(['id' => ++$lastId, 'method' => 'ping']);
        }
        if (microtime(true) >= $reportedAt + $interval) {
            $reportedAt = microtime(true);
            $link->send(['method' => 'report', 'params' => $read()]);
        }
    }
    fclose($socket);
}
