"""The embedded broker: kombu's SQLAlchemy transport on a SQLite file of its own."""

from typing import Any

from kombu.transport import sqlalchemy


class Channel(sqlalchemy.Channel):
    def _get(self, queue: str, timeout: float | None = None) -> Any:
        """kombu only hides a delivered message, so the file would grow for ever."""
        payload = super()._get(queue)
        self.session.query(self.message_cls).filter_by(visible=False).delete()
        self.session.commit()
        return payload

    def close(self) -> None:
        """kombu leaves the session to the garbage collector, and meanwhile the pool runs dry."""
        try:
            super().close()
        finally:
            if self._session is not None:
                self._session.close()


class Transport(sqlalchemy.Transport):
    Channel = Channel
    polling_interval = 0.1
