#!/bin/bash
# Each line names a secret, and none holds one.
DB_PASSWORD=$(aws ssm get-parameter --name /orders/password --with-decryption)
API_TOKEN="$(cat /run/token)"
JOIN_TOKEN=`cat /run/join`
APP_SECRET=arn:aws:secretsmanager:eu-west-1:111122223333:secret:orders-a1b2c3
TLS_SECRET=/etc/ssl/private/site.key
PASSWORD_FILE=secrets.txt
USE_PASSWORD=false
ADMIN_PASSWORD=""
echo "password: $DB_PASSWORD" >> /etc/orders.yml
echo "deploy ALL=(ALL) NOPASSWD:ALL" >> /etc/sudoers
echo "lock_passwd: false" >> /etc/cloud/cloud.cfg
sed -i 's/password=.*/password=${DB_PASSWORD}/' /etc/orders.ini
python3 -c 'connect(password=settings.password)'
