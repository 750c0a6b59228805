import pytest
from kombu import Connection

from windsite.broker import Transport


@pytest.fixture
def broker(tmp_path):
    return Connection(f"sqlite:///{tmp_path}/broker", transport=Transport)


def test_a_delivered_message_is_deleted(broker):
    with broker, broker.SimpleQueue("jobs") as queue:
        queue.put(7)
        assert queue.get(timeout=5).payload == 7
        assert queue.channel.session.query(queue.channel.message_cls).count() == 0


def test_a_closed_channel_gives_its_connection_back(broker):
    with broker:
        channel = broker.default_channel
        channel.queue_declare("jobs")
        pool = channel.session.bind.pool
        assert pool.checkedout() == 1
    assert pool.checkedout() == 0
