"""One connection to a catalog file: opening, creating, transactions, and what SQLite's errors mean."""

import fcntl
import os
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib.resources import files
from pathlib import Path
from secrets import token_hex
from threading import RLock
from typing import Self

from sqlalchemy import Connection, StaticPool, create_engine, insert
from sqlalchemy.exc import DBAPIError

from mvd_db.catalog import schema
from mvd_db.errors import CatalogError
from mvd_db.graph.canonical import labeler_fingerprint

__all__ = ["Store"]

_BUSY_SECONDS = 30
_BULK_CACHE_KIB = 100_000
_CAUSES = {
    "NOTADB": "not an mvd catalog",
    "CORRUPT": "the catalog is damaged",
    "ERROR": "the catalog is damaged",
    "BUSY": "another program holds the catalog; try again when it is done",
    "READONLY": "the catalog is read-only",
    "FULL": "the disk is full; what was stored before is kept",
    "IOERR": "reading or writing failed, perhaps on a full disk; what was stored before is kept",
    "CANTOPEN": "cannot open the catalog",
}


class Store:
    """Safe to share between threads. Nothing can be changed outside `writing`."""

    def __init__(self, uri: str, path: Path | None) -> None:
        self.path = path
        self.name = str(path) if path else "the catalog in memory"
        self._lock = RLock()
        self._writes = 0
        with self._explained():
            self._driver = sqlite3.connect(
                uri, uri=True, timeout=_BUSY_SECONDS, isolation_level=None, check_same_thread=False
            )
            self._driver.execute("PRAGMA query_only = ON")
            engine = create_engine(
                "sqlite://", creator=lambda: self._driver, poolclass=StaticPool, isolation_level="AUTOCOMMIT"
            )
            self._connection = engine.connect()

    @classmethod
    def open(cls, path: Path, *, create: bool = False) -> Self:
        try:
            if create and _is_vacant(path):
                cls.create(path)
            if not path.is_file():
                cause = (
                    "not a catalog file" if path.exists() else "no such catalog; `mvd build --db` makes one"
                )
                raise CatalogError(f"{path}: {cause}")
            # SQLite cannot read a file with a write-ahead log, even an empty one, in a read-only folder.
            frozen = not os.access(path.resolve().parent, os.W_OK) and _lost_its_log(path)
        except OSError as error:
            raise CatalogError(f"{path}: {error.strerror}") from None
        store = cls(path.resolve().as_uri() + ("?immutable=1" if frozen else "?mode=rw"), path)
        try:
            store._identify()
        except CatalogError:
            store.close()
            raise
        return store

    @classmethod
    def create(cls, path: Path, fill: Callable[[Self], None] | None = None) -> None:
        """Make a catalog beside `path` and move it there whole. Of several rivals the first one wins."""
        path = path.resolve()
        draft = path.with_name(f".{path.name}.{token_hex(6)}")
        try:
            draft.touch()
            store = cls(draft.as_uri(), path)
            try:
                store._initialize(fill)
            finally:
                store.close()
            try:
                os.link(draft, path)
            except OSError:  # The name is taken, or this file system has no links.
                if _is_vacant(path):
                    draft.replace(path)
        finally:
            with suppress(OSError):
                draft.unlink()

    @classmethod
    def in_memory(cls, fill: Callable[[Self], None]) -> Self:
        store = cls("file::memory:", None)
        store._initialize(fill)
        return store

    def _initialize(self, fill: Callable[[Self], None] | None) -> None:
        from alembic import command, config

        settings = config.Config()
        settings.set_main_option("script_location", str(files("mvd_db.migrations")).replace("%", "%%"))
        with self.writing() as connection:
            connection.exec_driver_sql(f"PRAGMA application_id = {schema.APPLICATION_ID}")
            settings.attributes["connection"] = connection
            command.upgrade(settings, "head")
            connection.execute(insert(schema.properties).values(name="labeler", value=labeler_fingerprint()))
        if fill:
            fill(self)

    def _identify(self) -> None:
        with self.reading() as connection:
            if connection.exec_driver_sql("PRAGMA application_id").scalar() != schema.APPLICATION_ID:
                raise CatalogError(f"{self.name}: not an mvd catalog")
            revision = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
            for table in schema.metadata.tables.values():
                if revision == schema.REVISION:
                    connection.exec_driver_sql(
                        f"SELECT {', '.join(table.c.keys())} FROM {table.name} LIMIT 1"
                    ).all()
        if revision is None:
            raise self.damaged("it has no format version")
        if revision != schema.REVISION:
            raise CatalogError(f"{self.name}: format {revision} is from a newer release; upgrade mvd-catalog")

    def private_copy(self) -> Self:
        """A temporary catalog with the same content, which vanishes when it is closed."""
        copy = type(self)("file:", self.path)
        with self.reading():
            self._driver.backup(copy._driver)
        return copy

    def close(self) -> None:
        with self._lock:
            self._connection.close()
            self._driver.close()

    def damaged(self, cause: str) -> CatalogError:
        return CatalogError(f"{self.name}: the catalog is damaged ({cause})")

    def version(self) -> tuple[int, int]:
        """Differs from an earlier call's value if anybody has written since."""
        with self.reading():
            return self._driver.execute("PRAGMA data_version").fetchone()[0], self._writes

    def require_file(self) -> Path:
        """What is written to a catalog in memory would be lost."""
        if self.path is None:
            raise CatalogError("the data directory cannot be written; name a catalog with --db")
        return self.path

    def require_sound(self, *, thorough: bool = False) -> None:
        """Have SQLite read every page; `thorough` also compares the indexes with the tables."""
        with self.reading() as connection:
            verdict = connection.exec_driver_sql(
                f"PRAGMA {'integrity' if thorough else 'quick'}_check(1)"
            ).scalar()
        if verdict != "ok":
            raise self.damaged(str(verdict).splitlines()[-1])

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as wrapped:
            error = wrapped.orig if isinstance(wrapped, DBAPIError) else wrapped
            kind = getattr(error, "sqlite_errorname", "SQLITE_ERROR").split("_")[1]
            raise CatalogError(f"{self.name}: {_CAUSES.get(kind, 'SQLite failed')} ({error})") from None

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._lock, self._explained():
            if self._connection.closed:
                raise CatalogError(f"{self.name}: the catalog is closed")
            yield self._connection

    @contextmanager
    def _unlocked(self) -> Iterator[Connection]:
        with self.reading() as connection:
            self._driver.execute("PRAGMA query_only = OFF")
            try:
                yield connection
            finally:
                self._driver.execute("PRAGMA query_only = ON")

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction: all of it is stored, or none."""
        with self._unlocked() as connection:
            self._writes += 1
            try:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
                self._driver.commit()
            finally:
                self._driver.rollback()

    @contextmanager
    def bulk_writing(self) -> Iterator[None]:
        """Be the one builder of a sound file, with a write-ahead log so that readers need not wait."""
        with _only_builder(self.require_file()):
            self.require_sound()
            with self._unlocked():
                for setting in (
                    "journal_mode = WAL",
                    "synchronous = NORMAL",
                    f"cache_size = -{_BULK_CACHE_KIB}",
                ):
                    self._driver.execute(f"PRAGMA {setting}").fetchall()
            try:
                yield
            finally:
                # Back to a single file. While a reader is connected this fails, and the log stays in use.
                with suppress(CatalogError), self._unlocked():
                    self._driver.execute("PRAGMA busy_timeout = 200")
                    self._driver.execute("PRAGMA journal_mode = DELETE")
                self._driver.execute(f"PRAGMA busy_timeout = {1000 * _BUSY_SECONDS}")


def _is_vacant(path: Path) -> bool:
    """Nothing is there, or an empty file such as mktemp leaves."""
    return not path.exists() or (path.is_file() and not path.stat().st_size)


def _lost_its_log(path: Path) -> bool:
    """Is this file in write-ahead mode, with no log beside it?"""
    if Path(f"{path.resolve()}-wal").exists():
        return False
    with path.open("rb") as file:
        return file.read(20)[18:] == b"\2\2"


@contextmanager
def _only_builder(path: Path) -> Iterator[None]:
    """Hold a lock that the system releases however this process ends."""
    lock_path = Path(f"{path.resolve()}-lock")
    try:
        lock = lock_path.open("a")
    except OSError as error:
        raise CatalogError(f"{path}: cannot write beside the catalog ({error.strerror})") from None
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            held = os.path.samestat(os.fstat(lock.fileno()), lock_path.stat())
        except (BlockingIOError, FileNotFoundError):
            held = False
        if not held:
            raise CatalogError(f"{path}: another build, census or import is writing to this catalog")
        try:
            yield
        finally:
            lock_path.unlink(missing_ok=True)
