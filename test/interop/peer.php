<?php
// Answers each JSON value on standard input with {"php": value}: peer.php MODE [DICTIONARY]

$mode = $argv[1];
$answer = fn (string $json) => json_encode(['php' => json_decode($json, flags: JSON_THROW_ON_ERROR)]);
$options = isset($argv[2]) ? ['dictionary' => hex2bin($argv[2])] : [];

if ($mode === 'stream') {
    [$inflater, $deflater] = [inflate_init(ZLIB_ENCODING_DEFLATE), deflate_init(ZLIB_ENCODING_DEFLATE, ['level' => 1])];
    for ($unread = ''; ($chunk = fread(STDIN, 8192)) !== ''; ) {
        $lines = explode("\r\n", $unread . inflate_add($inflater, $chunk));
        $unread = array_pop($lines);
        foreach ($lines as $line) echo deflate_add($deflater, $answer($line) . "\r\n", ZLIB_SYNC_FLUSH);
    }
    echo deflate_add($deflater, '', ZLIB_FINISH);
    exit(inflate_get_status($inflater) === ZLIB_STREAM_END ? 0 : 1);
}

[$compress, $expand] = [
    'gzcompress' => [fn ($data) => gzcompress($data, 9), 'gzuncompress'],
    'gzencode' => ['gzencode', 'gzdecode'],
    'gzdeflate' => ['gzdeflate', 'gzinflate'],
    'dictionary' => [
        fn ($data) => deflate_add(deflate_init(ZLIB_ENCODING_DEFLATE, $options), $data, ZLIB_FINISH),
        fn ($data) => inflate_add(inflate_init(ZLIB_ENCODING_DEFLATE, $options), $data, ZLIB_FINISH),
    ],
][$mode];
while (($header = stream_get_contents(STDIN, 4)) !== '') {
    $payload = $compress($answer($expand(stream_get_contents(STDIN, unpack('V', $header)[1]))));
    echo pack('V', strlen($payload)), $payload;
}
