"""Prints the tests in CBOR vector files as JSON, as cbor2 reads them."""

import datetime
import json
import sys

import cbor2

sys.setrecursionlimit(20000)


def canonical(value):
    """A form that both languages can print. JavaScript has one kind of number, so 1.0 is 1."""
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, float) and (not value.is_integer() or abs(value) >= 2**53 or str(value) == '-0.0'):
        return {'float': repr(value)}
    if isinstance(value, (int, float)):
        return {'integer': str(int(value))}
    if isinstance(value, bytes):
        return {'bytes': value.hex()}
    if isinstance(value, datetime.datetime):
        return {'date': round(value.timestamp() * 1000)}
    if isinstance(value, cbor2.CBORSimpleValue):
        return {'simple': value.value}
    if isinstance(value, cbor2.CBORTag):
        return {'tag': value.tag, 'value': canonical(value.value)}
    if isinstance(value, (list, tuple)):
        return [canonical(item) for item in value]
    if value is cbor2.undefined:
        return {'undefined': True}
    return {'map': [[canonical(key), canonical(item)] for key, item in value.items()]}


tests = []
for path in sys.argv[1:]:
    with open(path, 'rb') as file:
        suite = cbor2.load(file)
    for test in suite['tests']:
        tests.append({
            'name': f"{suite['title']}: {test['description']}",
            'encoded': test['encoded'].hex(),
            'fails': test.get('fail', suite.get('fail', False)),
            'decoded': canonical(test.get('decoded')),
        })
print(json.dumps(tests))
