"""Short ways to what the reader makes of a small file."""

import pytest

from tests.inputs import read
from windcalc.io.errors import ReadError


def dataset(content, **options):
    return read(content, **options).only_dataset()


def channels(content, quantity="speed", **options):
    return [c for c in dataset(content, **options).channels if c.quantity == quantity]


def only(content, quantity="speed", **options):
    (channel,) = channels(content, quantity, **options)
    return channel


def codes_of(content, **options):
    return {notice.code for notice in dataset(content, **options).notices}


def refusal(content, **options):
    with pytest.raises(ReadError) as caught:
        dataset(content, **options)
    return caught.value


def times(channel):
    return [str(time)[:16] for time in channel.times]
