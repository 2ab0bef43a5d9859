<?php
// A back end in plain PHP, which reads a stream with ordinary calls: php readings.php ID

require __DIR__ . '/link.php';

$socket = stream_socket_client('tcp://127.0.0.1:' . (getenv('PORT') ?: 7000)) or exit(1);
$link = new Link($socket, getenv('WIRE_MODE') !== 'per-message', 30);

$call = function (string $method, array $params) use ($link): array {
    static $id = 0;
    $link->send(['id' => ++$id, 'method' => $method, 'params' => $params]);
    do $answers = $link->receive(1) ?? throw new Exception('The hub has gone');
    while (!$answers);
    return $answers[0]['result'] ?? throw new Exception($answers[0]['error']['message']);
};

$page = $call('readings', ['id' => $argv[1]]);
$token = $page['token'] ?? null;
for (;;) {
    foreach ($page['values'] ?? [] as $reading) echo json_encode($reading), "\n";
    if ($token === null || ($page['finished'] ?? false)) break;
    $page = $call('$/enumerator/next', ['token' => $token]);
}
