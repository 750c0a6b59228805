from kombu import Connection

from windsite.broker import Transport


def test_the_embedded_broker_keeps_neither_connections_nor_delivered_messages(tmp_path):
    with Connection(f"sqlite:///{tmp_path}/broker", transport=Transport) as connection:
        channel = connection.default_channel
        queue = connection.SimpleQueue("jobs", channel=channel)
        queue.put(7)
        assert queue.get(timeout=5).payload == 7
        assert channel.session.query(channel.message_cls).count() == 0
        pool = channel.session.bind.pool
    assert pool.checkedout() == 0
