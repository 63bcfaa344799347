"""A real mosquitto under the files in mosquitto/, changed only in their paths and ports."""

import getpass
import shutil
import subprocess
from pathlib import Path

from homebox.settings.care import Mqtt
from tests.support.broker import Broker
from tests.support.waiting import free_port, listens, wait_for

SHIPPED = Path(__file__).parents[2] / "mosquitto"
CARERS = ("duty-desk", "family-flat-12", "unlisted")


def password_of(user):
    return f"secret-of-{user}"


class CareService(Broker):
    def __init__(self, folder, boxes):
        super().__init__(folder)
        self.carers_port = next(port for port in iter(free_port, None) if port != self.port)
        self.certificate = folder / "server.crt"
        request = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -days 2"
        files = "-addext subjectAltName=IP:127.0.0.1 -keyout server.key -out server.crt"
        subprocess.run([*request.split(), *files.split()], cwd=folder, check=True, capture_output=True)
        for group, users in (("boxes", boxes), ("carers", CARERS)):
            shutil.copy(SHIPPED / f"{group}.acl", folder)
            passwords = folder / f"{group}.passwords"
            passwords.write_text("".join(f"{user}:{password_of(user)}\n" for user in users))
            subprocess.run(["mosquitto_passwd", "-U", passwords], check=True, capture_output=True)
        config = (SHIPPED / "mosquitto.conf").read_text()
        for shipped, here in {
            "/etc/mosquitto/homebox": str(folder),
            "/var/lib/mosquitto": str(folder),
            "listener 8883": f"listener {self.port} 127.0.0.1",
            "listener 8884": f"listener {self.carers_port} 127.0.0.1",
        }.items():
            assert shipped in config
            config = config.replace(shipped, here)
        self.config.write_text(f"user {getpass.getuser()}\n{config}")

    def start(self):
        super().start()
        wait_for(lambda: listens(self.carers_port), "the carers' port")

    def login(self, user):
        port = self.carers_port if user in CARERS else self.port
        return Mqtt(
            host="127.0.0.1", port=port, tls=True, ca_file=self.certificate, username=user, password=password_of(user)
        )
