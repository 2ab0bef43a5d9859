<?php
// A logger in plain PHP, with no library: php logger.php [ID]

final class Link
{
    private string $unread = '';
    private float $heardAt;
    private ?DeflateContext $deflater;
    private ?InflateContext $inflater;

    public function __construct(private $socket, bool $isStream, private float $patience)
    {
        $this->heardAt = microtime(true);
        $this->deflater = $isStream ? deflate_init(ZLIB_ENCODING_DEFLATE) : null;
        $this->inflater = $isStream ? inflate_init(ZLIB_ENCODING_DEFLATE) : null;
        stream_set_read_buffer($socket, 0);
        stream_set_timeout($socket, (int) ceil($patience));
    }

    public function send(array $message): void
    {
        $json = json_encode(['jsonrpc' => '2.0'] + $message);
        $payload = $this->deflater ? $json : gzcompress($json);
        $frame = pack('V', strlen($payload)) . $payload;
        @fwrite($this->socket, $this->deflater ? deflate_add($this->deflater, $frame, ZLIB_SYNC_FLUSH) : $frame);
    }

    /** The messages that arrive within some seconds, or null once the hub has gone or has been silent for too long. */
    public function receive(float $seconds): ?array
    {
        [$ready, $none] = [[$this->socket], null];
        if (!stream_select($ready, $none, $none, (int) $seconds, (int) (fmod($seconds, 1) * 1e6))) {
            return microtime(true) < $this->heardAt + $this->patience ? [] : null;
        }
        $chunk = @fread($this->socket, 65536);
        if ($chunk === '' || $chunk === false) return null;
        $this->heardAt = microtime(true);
        $this->unread .= $this->inflater ? inflate_add($this->inflater, $chunk) : $chunk;

        $messages = [];
        while (strlen($this->unread) >= 4 && strlen($this->unread) >= 4 + ($size = unpack('V', $this->unread)[1])) {
            $payload = substr($this->unread, 4, $size);
            $this->unread = substr($this->unread, 4 + $size);
            $messages[] = json_decode($this->inflater ? $payload : gzuncompress($payload), true);
        }
        return $messages;
    }
}

$read = fn () => ['celsius' => 20 + random_int(0, 50) / 10];
$interval = 60;
$heartbeat = (getenv('HEARTBEAT_MS') ?: 5000) / 1000;
$hubs = explode(',', getenv('HUBS') ?: '127.0.0.1:' . (getenv('PORT') ?: 7000));

for ($attempt = 0; ; $attempt++, usleep(random_int(200_000, 600_000))) {
    $socket = @stream_socket_client('tcp://' . $hubs[$attempt % count($hubs)], timeout: 3 * $heartbeat);
    if (!$socket) continue;
    $link = new Link($socket, getenv('WIRE_MODE') !== 'per-message', 3 * $heartbeat);
    $lastId = 1;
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
            $answer = match ($message['method']) {
                'read' => ['result' => $read()],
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
